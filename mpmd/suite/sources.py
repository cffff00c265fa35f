"""The shards of a verification: where each gets its cases, and how it tallies the claims on them."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from random import Random
from typing import NamedTuple

from ..algorithms.matcher.ties import TIE_ORDERS
from ..claims.claim import Claim
from ..claims.priced_run import PricedRun, Setting
from ..claims.registry import claim_named
from ..search.bulk import random_instance
from ..search.loop import Case, Trial, trials, unguided
from ..search.small_scope import Scope
from .evidence import Kind
from .profiles import BULK_SHARD, BULK_SIZES, HYPOTHESIS_SHARD, Profile
from .tally import Tally

Tallies = dict[str, Tally]
OTHER_RUNS = 4
NETWORKX_EVERY = 20
"""In bulk, networkx is asked about one instance in this many. Exhaustive search confirms OPT on all of them."""


class Source(NamedTuple):
    """One kind of evidence about some claims, split into shards."""

    kind: Kind
    scope: str
    claims: Sequence[str]
    shards: list[Callable[[], Tallies]]


def _tallied(claims: Sequence[str], cases: Iterable[Case], runs_of: Callable[[Case], Iterable[PricedRun]]) -> Tallies:
    """A failure goes into its claim's tally and does not end the loop, since the other claims still need cases."""
    tallies = {name: Tally() for name in claims}
    checked = [claim_named(name) for name in claims]

    def judge(case: Case) -> Trial:
        for position, run in enumerate(runs_of(case)):
            for claim in checked:
                if position == 0 or not claim.per_instance:
                    tallies[claim.id].record(claim, run)
        return Trial()

    for _ in trials(unguided(cases), judge):
        pass
    return tallies


def _exhaustive_shard(claims: Sequence[str], scope: Scope, share: int, shares: int) -> Tallies:
    return _tallied(claims, scope.instances(share, shares), lambda instance: Setting(instance).runs(None))


def _hypothesis_shard(claims: Sequence[str], seed: int, number: int) -> Tallies:
    from ..search.hypothesis_draws import drawn
    from ..search.strategies import instances, worst_cases

    strategy = worst_cases() if number % 4 == 3 else instances(min_requests=2 + 2 * (number % 4))
    cases = drawn(strategy, HYPOTHESIS_SHARD, Random(f"hypothesis {seed} {number}").getrandbits(64))
    return _tallied(claims, cases, lambda instance: Setting(instance).runs(OTHER_RUNS))


def bulk_shard(claims: Sequence[str], seed: int, number: int, sizes: Sequence[int] = BULK_SIZES) -> Tallies:
    random = Random(f"bulk {seed} {number}")
    settings = (
        Setting(random_instance(random, random.choice(sizes)), with_networkx=count % NETWORKX_EVERY == 0)
        for count in range(BULK_SHARD)
    )
    return _tallied(claims, settings, lambda setting: [setting.run(ties=random.choice(tuple(TIE_ORDERS)))])


def _examples_shard(name: str, depth: int) -> Tallies:
    examples = claim_named(name).examples
    return _tallied([name], examples(depth).cases if examples else (), lambda run: [run])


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
        [
            partial(_exhaustive_shard, names, scope, share, shares)
            for scope in profile.scopes
            for share in range(shares)
        ],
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
        "in every kind of metric, each under one of the two tie orders; OPT is by rustworkx, and on one in "
        f"{NETWORKX_EVERY} also by networkx",
        names,
        [partial(bulk_shard, names, seed, number) for number in range(profile.bulk_shards)],
    )
    return [*own, exhaustive, hypothesis, bulk]
