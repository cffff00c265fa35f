"""The shards of a verification: where each gets its cases, and how it tallies the claims on them."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain
from random import Random
from typing import NamedTuple

from ..algorithms.rules import TIE_ORDERS
from ..claims.claim import Claim
from ..claims.priced_run import PricedRun, Setting
from ..claims.registry import claim_named
from ..model.instance import Instance
from ..search.bulk import random_instance
from ..search.small_scope import Scope
from .evidence import Kind
from .profiles import BULK_SHARD, BULK_SIZES, HYPOTHESIS_SHARD, Profile
from .tally import Tally

Tallies = dict[str, Tally]
OTHER_RUNS = 4


class Source(NamedTuple):
    """One kind of evidence about some claims, split into shards."""

    kind: Kind
    scope: str
    claims: Sequence[str]
    shards: list[Callable[[], Tallies]]


class Checker:
    def __init__(self, claims: Sequence[str]) -> None:
        self._claims = [claim_named(name) for name in claims]
        self.tallies = {name: Tally() for name in claims}

    def check(self, cases: Iterable[PricedRun]) -> None:
        """The cases are runs of one instance."""
        for position, run in enumerate(cases):
            for claim in self._claims:
                if not (position and claim.per_instance):
                    self.tallies[claim.id].record(claim, run)


def _exhaustive_shard(claims: Sequence[str], scope: Scope, share: int, shares: int) -> Tallies:
    checker = Checker(claims)
    for instance in scope.instances(share, shares):
        checker.check(Setting(instance).runs(None))
    return checker.tallies


def _hypothesis_shard(claims: Sequence[str], seed: int, number: int) -> Tallies:
    from ..search.hypothesis_draws import draw_each
    from ..search.strategies import instances, worst_cases

    checker = Checker(claims)

    def visit(instance: Instance) -> None:
        checker.check(Setting(instance).runs(OTHER_RUNS))

    strategy = worst_cases() if number % 4 == 3 else instances(min_requests=2 + 2 * (number % 4))
    draw_each(strategy, HYPOTHESIS_SHARD, Random(f"hypothesis {seed} {number}").getrandbits(64), visit)
    return checker.tallies


def bulk_shard(claims: Sequence[str], seed: int, number: int, sizes: Sequence[int] = BULK_SIZES) -> Tallies:
    checker, random = Checker(claims), Random(f"bulk {seed} {number}")
    for _ in range(BULK_SHARD):
        setting = Setting(random_instance(random, random.choice(sizes)))
        checker.check([setting.run("alg", random.choice(tuple(TIE_ORDERS)))])
    return checker.tallies


def _examples_shard(name: str, depth: int) -> Tallies:
    checker, examples = Checker([name]), claim_named(name).examples
    for run in examples(depth).cases if examples else ():
        checker.check([run])
    return checker.tallies


def sources_for(claims: Sequence[Claim], profile: Profile, seed: int) -> list[Source]:
    own = [
        Source(
            "examples",
            claim.examples(profile.depth).scope,
            [claim.id],
            [partial(_examples_shard, claim.id, profile.depth)],
        )
        for claim in claims
        if claim.examples
    ]
    if not (names := [claim.id for claim in claims if claim.generated]):
        return own
    shares = profile.scope_shards
    exhaustive = Source(
        "exhaustive",
        "every valid run of every instance of both problems with: " + "; ".join(map(str, profile.scopes)),
        names,
        list(
            chain.from_iterable(
                [partial(_exhaustive_shard, names, scope, share, shares) for share in range(shares)]
                for scope in profile.scopes
            )
        ),
    )
    hypothesis = Source(
        "hypothesis",
        f"up to {profile.hypothesis_shards * HYPOTHESIS_SHARD:,} instances of 2 to 16 requests from the public "
        f"strategies, under both tie orders and up to {OTHER_RUNS} other valid runs",
        names,
        [partial(_hypothesis_shard, names, seed, number) for number in range(profile.hypothesis_shards)],
    )
    bulk = Source(
        "bulk",
        f"{profile.bulk_shards * BULK_SHARD:,} seeded instances of {min(BULK_SIZES)} to {max(BULK_SIZES)} requests "
        "in every kind of metric, each under one of the two tie orders",
        names,
        [partial(bulk_shard, names, seed, number) for number in range(profile.bulk_shards)],
    )
    return [*own, exhaustive, hypothesis, bulk]
