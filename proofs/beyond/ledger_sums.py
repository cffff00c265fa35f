"""The ledger's fields are what they are said to be: sums over the edges of the path."""

from collections.abc import Callable

from ..library.instances import matching, parameters
from ..library.ledger import is_moment
from ..library.logic import at, body, conclude, conclusion, witnessed, witnesses
from ..library.metric import symmetric
from ..library.runs import ALG, run
from ..library.sums import termwise
from ..paper.components import (
    Share,
    edges_share,
    has_two_ends,
    holds_the_matching,
    home,
    matching_share,
    run_share,
    the_other_end,
)
from ..paper.paths import ledger, length_within_growth
from ..trusted.kernel import Facts, Theorem, n, prove
from ..trusted.model import M, m, request, unmatched, x, y
from ..trusted.terms import And, If, Implies, Term

_a, _b = run.a(n - 1), run.b(n - 1)
_name_a, _name_b = home(n - 1, _a), home(n - 1, _b)


def _after_a_step(name: str, share: Share, count: Term, owner: Callable[[Term], Term]) -> Theorem:
    """A step that joins two components adds their sums, and leaves the others alone."""
    joined = And(home(n, x) == _name_a, _name_a != _name_b)
    names = [[n, home(n, x)], [n - 1, home(n - 1, x)], [n - 1, _name_a], [n - 1, _name_b]]
    return termwise(
        f"{name}-of-components-add",
        [n, x],
        n > 0,
        count,
        [(share.by_name, each) for each in names],
        lambda _, now, before, at_a, at_b: now == If(joined, at_a + at_b, before),
        lambda each: [home.unfold(n, x), home.unfold(n, owner(each))],
    )


def _at_first(name: str, share: Share) -> Theorem:
    """Each component starts as one edge of M."""
    series, label = share.by_name, home(0, x)
    return termwise(
        f"{name}-of-one-edge",
        [x],
        request(x),
        m,
        [(series, [0, label])],
        lambda upto, sum_: sum_ == sum(If(end < upto, series.term(end, 0, label), 0) for end in (x, M(x))),
        lambda each: [home.unfold(0, each), home.unfold(0, x), matching(each), matching(x)],
    )


def _is_a_sum(field: str, value: Callable[[Term], Term], *by: Facts) -> Theorem:
    return prove(
        f"ledger-{field}-is-a-sum",
        [n, x],
        Implies(And(is_moment, unmatched(n, x)), getattr(ledger.path(n, x), field) == value(home(n, x))),
        [ledger.unfold(n, x, field), parameters, ALG.start(x), matching(x), holds_the_matching(0, x), *by],
        [ALG.next(n - 1, x), ALG.step(n - 1), home.unfold(n, x), home.unfold(n, _a)],
        [has_two_ends(n - 1, x, _a), has_two_ends(n - 1, x, _b), has_two_ends(n - 1, _a, _b)],
        ledger.invariant(n - 1, x),
        induction=[(n - 1, each) for each in (x, _a, _b)],
    )


_edges_add, _shares_add = (
    [_at_first(name, share), _after_a_step(name, share, m, lambda each: each), symmetric(x, M(x))]
    for name, share in (("edges", edges_share), ("weight", matching_share))
)
_edges = _is_a_sum("edges", lambda name: edges_share.by_name(m, n, name), _edges_add)
_share = _is_a_sum("share", lambda name: matching_share.by_name(m, n, name), _shares_add)
_length = _is_a_sum(
    "length",
    lambda name: matching_share.by_name(m, n, name) + run_share.by_name(n, n, name),
    [_shares_add, _after_a_step("run", run_share, n - 1, run.a), run_share.by_name.unfold(n, n, home(n, x))],
)

_end = ledger.path(n, x).end
_one_end = conclusion("ledger", 1)
_only = body(_one_end, _end)
PROOFS = {
    "ledger": [
        conclude("ledger", 1, at(_one_end, _end), witnessed(_only), the_other_end(n, x, *witnesses(_only))),
        conclude(
            "ledger",
            2,
            [the_other_end(n, x, y), ledger.invariant(n, x), length_within_growth(n, x), ALG.members(n, x)],
            [_edges(n, x), _share(n, x), _length(n, x)],
            [share.is_around(n, x) for share in (edges_share, matching_share, run_share)],
        ),
    ]
}
