"""What a conjecture sees when it is run on symbols: one run, which stands for all that take the same path."""

from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any, NoReturn

import z3

from ..claims.priced_run import PricedRun
from ..model.logic import Term
from ..model.numbers import Number
from ..model.problem import Pair, ordered
from ..model.schedule import Match
from ..solvers.regions import total
from ..solvers.symbolic import BRANCHLESS, Quotient, Sampled, Symbolic, Trace
from ..user_code.run_view import Cycle, Run
from ..user_code.tracked_numbers import Exact, current_record, ends_of, undecided
from .encoding import Encoding
from .watching import users_line


class ConjectureTrace(Trace):
    refusal: str | None = None
    product_at: str | None = None
    """The first line on which two varying numbers were multiplied."""
    made_fraction = False
    """Some varying number stands for a plain Fraction, which a float would round."""

    def constant(self, thing: object) -> tuple[Fraction, Fraction] | None:
        """An enclosure is widened, so that what is certain here is also certain when the run is replayed."""
        if self.made_fraction and isinstance(thing, float):
            self.refuse("a float after `Fraction` of a varying number")
        if not (ends := ends_of(thing)):
            return None
        low, high = ends
        return low - (high - low), high + (high - low)

    def refuse(self, what: str) -> NoReturn:
        self.refusal = self.refusal or f"{what} cannot be encoded, at {users_line()}"
        # `float(x)` and `math.fabs(x)` are exact in the second call, which this asks for.
        current_record().rounded_at = self.refusal
        undecided(self.refusal)

    def note_product(self) -> None:
        self.product_at = self.product_at or users_line()

    def note_division(self) -> None:
        """A conjecture may divide."""


def stand_ins(names: dict[str, Any], trace: ConjectureTrace, *, branchless: bool) -> dict[str, Any]:
    """What to put among the `names` of the conjecture's module for a call on symbols. Its own meanings are kept."""

    def fraction(*parts: Any, **keywords: Any) -> Any:
        if not any(isinstance(part, Symbolic) for part in parts):
            return Fraction(*parts, **keywords)
        trace.made_fraction = True
        return parts[0] / (parts[1] if len(parts) > 1 else keywords.get("denominator", 1))

    extremes = {name: each for name, each in BRANCHLESS.items() if branchless and name not in names}
    return extremes | {name: fraction for name, value in names.items() if value is Fraction}


def _spelling(self: "_Label", *_: object) -> NoReturn:
    self._trace.refuse("the spelling of an id or a class")


class _Label(str):
    """An id or a class. Any text could be in its place, so it can only be compared with its like."""

    _trace: Trace

    def __new__(cls, text: str, trace: Trace) -> Any:
        label = super().__new__(cls, text)
        label._trace = trace
        return label

    def __eq__(self, other: object) -> Any:
        if isinstance(other, str) and type(other) is not type(self):
            _spelling(self)
        return str.__eq__(self, other)

    def __ne__(self, other: object) -> Any:
        return not self == other if isinstance(other, str) else NotImplemented

    def __getattribute__(self, name: str) -> Any:
        return super().__getattribute__(name) if name.startswith("_") else _spelling(self)

    def __bool__(self) -> bool:
        return True

    def __copy__(self, *_: object) -> Any:
        return self

    __deepcopy__ = __copy__
    __hash__ = str.__hash__
    __len__ = __iter__ = __getitem__ = __contains__ = _spelling
    __add__ = __radd__ = __mul__ = __rmul__ = __int__ = __float__ = __str__ = __repr__ = __format__ = _spelling


class _Class(_Label):
    __lt__ = __le__ = __gt__ = __ge__ = _spelling


class _Id(_Label):
    """Ids need not sort as the requests arrive, so their order is a branch like any other."""

    _position: int
    _rank: Term

    def _precedes(self, other: object) -> bool:
        if not isinstance(other, _Id):
            _spelling(self)
        precedes = str.__lt__(self, other)
        if other._position != self._position:
            low, high = (self, other) if precedes else (other, self)
            self._trace.conditions.append(_ranked(low._rank, high._rank, first_in_a_tie=low._position < high._position))
        return precedes

    def __lt__(self, other: object) -> Any:
        return self._precedes(other)

    def __le__(self, other: object) -> Any:
        return self._precedes(other) or self == other

    def __gt__(self, other: object) -> Any:
        return not self <= other

    def __ge__(self, other: object) -> Any:
        return not self._precedes(other)


def _ranked(rank: Term, other: Term, *, first_in_a_tie: bool) -> Term:
    return rank <= other if first_in_a_tie else rank < other


class _Part:
    """Of an instance or a request, the fields that can be encoded. Any other is refused."""

    def __init__(self, trace: Trace, title: str, **fields: object) -> None:
        vars(self).update(fields, _trace=trace, _title=title)

    def __getattr__(self, name: str) -> NoReturn:
        self._trace.refuse(f"`{name}` of {self._title}")

    def _as_a_whole(self, *_: object) -> Any:
        self._trace.refuse(f"{self._title} as a whole")

    __repr__ = _as_a_whole


class _Instance(_Part):
    __eq__ = __hash__ = _Part._as_a_whole


class SymbolicRun(Run):
    """A member of `Run` that is not written again here reads `_run`, and is refused for that."""

    def __init__(self, run: PricedRun, encoding: Encoding, trace: ConjectureTrace) -> None:
        self._sample, self._encoding, self._trace = run, encoding, trace
        self._pairs = tuple(sorted((p, q) for p, q, _ in run.steps))
        self.algorithm, self.bipartite = run.algorithm, encoding.classes is not None
        self.m, self.k, self.epsilon = encoding.size, encoding.size // 2, Exact(encoding.scope.epsilon)

    def __getattr__(self, name: str) -> Any:
        if name in ("_run", "_instance"):
            self._trace.refuse("this part of a run")
        return super().__getattr__(name)  # type: ignore[misc]

    def _varying(self, scaled: Number, term: Term) -> Any:
        return Symbolic(self._trace, Quotient(Sampled(self._sample.unscaled(scaled), term)))

    @cached_property
    def ids(self) -> tuple[str, ...]:
        ids = tuple(_Id(text, self._trace) for text in self._sample.setting.instance.ids)
        for position, each in enumerate(ids):
            each._position, each._rank = position, self._encoding.id_ranks[position]
        return ids

    @cached_property
    def _symbolic_instance(self) -> Any:
        real, trace = self._sample.setting.instance, self._trace
        kinds = [request.kind and _Class(request.kind, trace) for request in real.requests]
        requests = [_Part(trace, "a request", id=id, kind=kind) for id, kind in zip(self.ids, kinds, strict=True)]
        fields = {"requests": tuple(requests), "ids": self.ids, "bipartite": real.bipartite, "epsilon": real.epsilon}
        return _Instance(trace, "run.instance", **fields)

    @property
    def instance(self) -> Any:
        current_record().saw_instance = True
        return self._symbolic_instance

    def _comes_before(self, pair: Pair, other: Pair) -> Term:
        due, ranks = self._encoding.due, dict(zip(self._pairs, self._encoding.match_ranks, strict=True))
        by_rank = _ranked(ranks[pair], ranks[other], first_in_a_tie=pair < other)
        return z3.Or(due[pair] < due[other], z3.And(due[pair] == due[other], by_rank))

    @cached_property
    def matches(self) -> tuple[Match, ...]:
        steps, ids = self._sample.steps, self.ids
        self._trace.conditions += [self._comes_before(one[:2], other[:2]) for one, other in pairwise(steps)]
        return tuple(Match((ids[p], ids[q]), self._varying(time, self._encoding.due[p, q])) for p, q, time in steps)

    @property
    def connection(self) -> Any:
        scaled = sum(self._sample.problem.distance(*pair) for pair in self._pairs)
        return self._varying(scaled, total([self._encoding.distances[pair] for pair in self._pairs]))

    @property
    def alg_on(self) -> Any:
        return self._varying(self._sample.alg_on, self._encoding.alg_on(self._pairs))

    @property
    def alg_off(self) -> Any:
        return self._varying(self._sample.alg_off, self._encoding.alg_off(self._pairs))

    @property
    def opt(self) -> Any:
        return self._varying(self._sample.setting.opt, self._encoding.opt)

    @cached_property
    def _optimum(self) -> tuple[Pair, ...]:
        """A path that looks at it stands only for the runs that are shown the same optimum."""
        pairs = tuple(self._sample.setting.optimum)
        self._trace.conditions.append(self._encoding.optimum == self._encoding.matchings.index(pairs))
        return pairs

    @cached_property
    def opt_pairs(self) -> tuple[tuple[str, str], ...]:
        return tuple((self.ids[p], self.ids[q]) for p, q in self._optimum)

    @cached_property
    def cycles(self) -> tuple[Cycle, ...]:
        def weight(scaled: Number, pairs: tuple[Pair, ...], requests: list[int]) -> Any:
            return self._varying(scaled, self._encoding.alg_off(tuple(pair for pair in pairs if pair[0] in requests)))

        return tuple(
            Cycle(
                tuple(self.ids[p] for p in cycle.requests),
                weight(cycle.alg, self._pairs, cycle.requests),
                weight(cycle.opt, self._optimum, cycle.requests),
            )
            for cycle in self._sample.cycles
        )

    def t(self, request: str) -> Any:
        p = self._position(request)
        return self._varying(self._sample.problem.times[p], self._encoding.times[p])

    def d(self, one: str, other: str) -> Any:
        p, q = ordered(self._position(one), self._position(other))
        return self._varying(self._sample.problem.distance(p, q), self._encoding.distances[p, q]) if p < q else Exact(0)

    def D(self, one: str, other: str) -> Any:
        p, q = ordered(self._position(one), self._position(other))
        return self._varying(self._sample.problem.weight(p, q), self._encoding.weight(p, q)) if p < q else Exact(0)
