"""One shard of `worst --algorithm`: how far the runs of some pieces can raise a firing rule's ratio."""

from fractions import Fraction
from typing import Any, NamedTuple, TypedDict

from ..algorithms.catalogue import is_built_in
from ..algorithms.matcher.ties import TIE_ORDERS
from ..claims.priced_run import PricedRun
from ..claims.witness import witness_document
from ..model.errors import UndecidedError
from ..model.logic import Term
from ..search.explanation import explanation
from ..solvers.cells import Approach, approach_least
from ..solvers.process import Solver
from ..solvers.regions import Remainder, Sample, evaluator
from ..solvers.symbolic import rational
from ..user_code.source_files import Versions, imported_versions
from .encoding import encoding_of
from .rules import linear_rule
from .scope import Piece, Scope
from .simplest import simplest, tie_remark

_SHRINK_SECONDS = 2
_PULLS = (10, 100, 1000)


class Example(TypedDict):
    ratio: str | None
    """As it was replayed. None where OPT is 0."""
    witness: dict[str, Any]


class Record(TypedDict):
    """The worst that has been shown of one cost over OPT."""

    ratio: str | None
    """None if it has no bound."""
    examples: list[Example]
    """One that reaches the ratio, or several that approach it."""


class ShardResult(TypedDict):
    record: Record | None
    queries: dict[str, str]
    """For each piece that has no run above the record, the `unsat` query that shows it."""
    unknown: str | None
    code: Versions


class Rank(NamedTuple):
    """Of two records, the one of greater rank says more."""

    unbounded: bool = False
    ratio: Fraction = Fraction(0)
    telling: bool = False
    """A finite ratio is reached, or an unbounded one is shown to grow. The other way to have no bound is OPT = 0."""
    named_ties: bool = False
    """The ratio is reached under `first` or `last`, so that `mpmd run` shows it."""


def rank_of(record: Record | None) -> Rank:
    if record is None:
        return Rank()
    last = record["examples"][-1]
    if record["ratio"] is None:
        return Rank(unbounded=True, telling=last["ratio"] is not None)
    reached = last["ratio"] == record["ratio"]
    return Rank(ratio=Fraction(record["ratio"]), telling=reached, named_ties=reached and "ties" in last["witness"])


NOTHING_IS_WORSE = Rank(unbounded=True, telling=True)


class _Climb:
    """In one piece, for one cost, which is "alg_off" or "alg_on"."""

    def __init__(self, scope: Scope, piece: Piece, cost: str, solver: Solver) -> None:
        self._scope, self._piece, self._cost_name, self._solver = scope, piece, cost, solver
        self._encoding = encoding_of(scope, piece.size, piece.classes)
        self._constraints = self._encoding.constraints(piece.pairs)
        self._cost, self._opt = getattr(self._encoding, cost)(piece.pairs), self._encoding.opt

    def _where(self, *conditions: Term) -> Remainder:
        return Remainder(self._solver, self._encoding.variables, [*self._constraints, *conditions])

    def _ratio(self, run: PricedRun) -> Fraction | None:
        return Fraction(getattr(run, self._cost_name), run.setting.opt) if run.setting.opt else None

    def _example(self, sample: Sample) -> Example:
        run = self._encoding.run_at(sample, self._piece.pairs)
        if refusal := self._scope.algorithm.refusal(run.setting.instance):
            raise UndecidedError(f"in a bad case the algorithm {refusal}, and `refuses` cannot be encoded")
        ratio, size = self._ratio(run), self._piece.size

        def is_as_bad(other: PricedRun) -> bool:
            return self._ratio(other) == ratio and getattr(other, self._cost_name) > 0

        run = simplest(run, is_as_bad, self._scope.region(size, size), _SHRINK_SECONDS)
        witness = witness_document("", run, explanation(run, tie_remark(run), costs=True).rstrip())
        del witness["claim"]
        return Example(ratio=None if ratio is None else str(ratio), witness=witness)

    def _approaching(self, approach: Approach) -> list[Example]:
        cost = evaluator(self._encoding.variables, approach.start).eval(self._cost).as_fraction()
        return [self._example(approach.point(cost * (pull - 1))) for pull in _PULLS]

    def _reaching(self, bar: Rank) -> Sample | None:
        """A run with just the bar's ratio, if it would raise the bar's rank."""
        runs = self._where(self._cost == rational(bar.ratio) * self._opt, self._opt > 0)
        if bar.named_ties or not (sample := runs.sample()):
            return None
        for ties in TIE_ORDERS:
            if named := runs.sample(*self._encoding.under_ties(self._piece.pairs, ties)):
                return named
        return None if bar.telling else sample

    def above(self, bar: Rank) -> tuple[Record | None, str | None]:
        """A record of higher rank, if the piece has one. And the query that no run is worse, if there is a bound."""
        variables, cost, opt = self._encoding.variables, self._cost, self._opt
        ratio, approach, query, idle = bar.ratio, None, None, None
        while True:
            worse = self._where(cost > rational(ratio) * opt)
            if not (sample := worse.sample()):
                query = worse.query
                break
            if not sample[opt.name]:
                idle = sample
                if not (sample := worse.sample(opt > 0)):
                    break
            approach = approach_least(self._solver, variables, self._constraints, sample, opt, cost)
            if not approach.least:
                return Record(ratio=None, examples=self._approaching(approach)), None
            if 1 / approach.least <= ratio:
                raise UndecidedError("z3's answer to a linear program is not its optimum")
            ratio = 1 / approach.least

        if idle:
            return Record(ratio=None, examples=[self._example(idle)]), None
        if bar.unbounded:
            return None, None
        to_beat = Rank(ratio=ratio) if approach else bar
        if ratio and (reaching := self._reaching(to_beat)):
            return Record(ratio=str(ratio), examples=[self._example(reaching)]), query
        return approach and Record(ratio=str(ratio), examples=self._approaching(approach)), query


def raise_ratio(scope: Scope, pieces: list[Piece], cost: str, record: Record | None, deadline: float) -> ShardResult:
    """`record` is the worst that is known already."""
    result = ShardResult(record=record, queries={}, unknown=None, code={})
    try:
        result["queries"]["rule"] = linear_rule(scope.algorithm, scope.epsilon).query
        with Solver("z3", deadline=deadline) as solver:
            for piece in pieces:
                found, query = _Climb(scope, piece, cost, solver).above(rank_of(result["record"]))
                result["record"] = max(result["record"], found, key=rank_of)
                if query:
                    result["queries"][piece.name] = query
                if rank_of(result["record"]) == NOTHING_IS_WORSE:
                    break
    except UndecidedError as error:
        result["unknown"] = str(error)
    if not is_built_in(scope.algorithm):
        result["code"] = imported_versions()
    return result
