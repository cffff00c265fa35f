"""One shard of `prove`: follows a conjecture's paths through some pieces, until no run is left or one fails."""

import time
from dataclasses import dataclass, replace
from typing import Any, TypedDict

import z3

from ..algorithms.matcher.ties import TIE_ORDERS
from ..claims.priced_run import PricedRun
from ..model.errors import UndecidedError
from ..search.batches import failure_document
from ..search.statements import CALL_SECONDS, Conjecture
from ..solvers.process import Solver
from ..solvers.regions import Remainder, all_of, evaluator
from ..user_code.source_files import Versions, imported_versions
from .encoding import Encoding, encoding_of
from .paths import Path, PathFinder
from .rules import linear_rule
from .scope import Piece, Scope
from .simplest import simplest, tie_remark

_SHRINK_SECONDS = 10
_MOST_GROWTH = 50
"""A piece whose longest path has grown this often has a loop that runs longer as some number grows."""
_NOT_EUCLID = (
    "it holds in the plane under l1 and linf, but not in every metric, and distances under l2 cannot be encoded"
)


class ShardResult(TypedDict):
    queries: dict[str, str]
    """For each piece on which the conjecture holds throughout, the `unsat` query that shows it."""
    rule_query: str | None
    paths: int
    applied: int
    """The paths on which every assumption held."""
    unknown: str | None
    """Why some piece has no query, if there is no witness."""
    stuck: bool
    """Other shards would fare no better."""
    witness: dict[str, Any] | None
    code: Versions


@dataclass
class _Exploration:
    query: str | None = None
    paths: int = 0
    applied: int = 0
    unknown: str | None = None
    failing: PricedRun | None = None


class _Explorer:
    def __init__(self, conjecture: Conjecture, solver: Solver, deadline: float) -> None:
        self._conjecture, self._solver = conjecture, solver
        self.finder = PathFinder(conjecture.load(), lambda: max(min(CALL_SECONDS, deadline - time.time()), 1))

    def _easier_to_see(self, left: Remainder, encoding: Encoding, piece: Piece, path: Path) -> PricedRun | None:
        """A failing run on the same path that every tie order makes, or at least a named one."""
        if path.product_at:
            return None
        for ties in (None, *TIE_ORDERS):
            if sample := left.sample(*path.conditions, *encoding.under_ties(piece.pairs, ties)):
                run = encoding.run_at(sample, piece.pairs)
                if self._conjecture.try_run(run).failure and not run.made_by.refusal(run.setting.instance):
                    return run
        return None

    def _explore(self, scope: Scope, piece: Piece) -> _Exploration:
        encoding = encoding_of(scope, piece.size, piece.classes)
        left = Remainder(self._solver, encoding.variables, encoding.constraints(piece.pairs))
        found, product_at, longest, growth = _Exploration(), None, 0, 0
        while True:
            try:
                sample = left.sample()
            except UndecidedError as error:
                cause = f"; two varying numbers are multiplied at {product_at}" if product_at else ""
                raise UndecidedError(f"{error}{cause}") from None
            if not sample:
                return found if found.unknown else replace(found, query=left.query)
            run = encoding.run_at(sample, piece.pairs)
            path = self.finder.through(run, encoding)
            if not z3.is_true(evaluator(encoding.variables, sample).eval(all_of(path.conditions))):
                raise UndecidedError("a run does not meet the conditions of its own path, which is a fault in mpmd")

            found.paths += 1
            if path.result == "holds":
                found.applied += 1
            elif path.result == "unknown":
                found.unknown = found.unknown or path.reason
            elif path.result == "fails":
                if not (refusal := scope.algorithm.refusal(run.setting.instance)):
                    return replace(found, failing=self._easier_to_see(left, encoding, piece, path) or run)
                found.unknown = f"it fails where the algorithm {refusal}, and `refuses` cannot be encoded"

            if len(path.conditions) > longest:
                longest, growth = len(path.conditions), growth + 1
            if growth > _MOST_GROWTH:
                raise UndecidedError(f"its paths grow without end, in the loop at {path.steps.busiest_line()}")
            product_at = product_at or path.product_at
            left.exclude(path.conditions, linear=not path.product_at)

    def explore(self, scope: Scope, piece: Piece) -> _Exploration:
        """What holds in every metric holds in the plane, and what fails under l1 fails there."""
        if scope.space != "plane":
            return self._explore(scope, piece)
        everywhere = self._explore(replace(scope, space="any"), piece)
        if everywhere.query:
            return everywhere
        under_l1 = self._explore(scope, piece)
        return replace(under_l1, query=None, unknown=under_l1.unknown or everywhere.unknown or _NOT_EUCLID)


def _witness(conjecture: Conjecture, scope: Scope, run: PricedRun, deadline: float) -> dict[str, Any]:
    def kind_of_failure(run: PricedRun) -> str | None:
        failure = conjecture.try_run(run).failure
        return failure.kind if failure else None

    kind, seconds = kind_of_failure(run), min(_SHRINK_SECONDS, deadline - time.time())
    small = simplest(run, lambda each: kind_of_failure(each) == kind, scope.region(2, run.problem.size), seconds)
    if not (failure := conjecture.try_run(small).failure):
        raise UndecidedError("it failed on a run, and then held on the same run")
    return failure_document(failure, conjecture, f" {tie_remark(small)}".rstrip())


def decide_pieces(conjecture: Conjecture, scope: Scope, pieces: list[Piece], deadline: float) -> ShardResult:
    result = ShardResult(
        queries={}, rule_query=None, paths=0, applied=0, unknown=None, stuck=False, witness=None, code={}
    )
    try:
        with Solver("z3", deadline=deadline) as solver:
            explorer = _Explorer(conjecture, solver, deadline)
            result["rule_query"] = linear_rule(scope.algorithm, scope.epsilon).query
            for piece in pieces:
                found = explorer.explore(scope, piece)
                result["paths"] += found.paths
                result["applied"] += found.applied
                if found.failing:
                    witness = _witness(conjecture, scope, found.failing, deadline)
                    explorer.finder.require_same_state()
                    result["witness"] = witness
                    break
                if found.query:
                    result["queries"][piece.name] = found.query
                result["unknown"] = result["unknown"] or found.unknown
    except UndecidedError as error:
        result["unknown"], result["stuck"] = str(error), True
    result["code"] = imported_versions()
    return result
