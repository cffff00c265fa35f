"""Terms as standard SMT-LIB text without quantifiers. Both solvers read this text, and it is what gets exported.

A solver is told only of arithmetic and the connectives. Any other term, such as a sum or a quantified formula, is an
unknown function of its parts. Whatever follows for every such function follows for the true one.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from .terms import BINDERS, BOOL, REAL, Term, node

UNKNOWN = "unknown"
"""The operator of an unknown function. Its head is a shape: a term with the holes _0, _1, … for the arguments."""


@cache
def written_out(term: Term) -> Term:
    """Without abbreviations."""
    if term.op == "symbol" and (symbol := term.head).stands_for is not None:
        values = dict(zip([*symbol.parameters, *symbol.variables], term.args, strict=True))
        return written_out(symbol.stands_for.where(values))
    return node(term.op, term.head, [written_out(arg) for arg in term.args], term.sort)


def _shape(term: Term, bound: dict[Term, Term], depth: int, holes: list[Term]) -> Term:
    """Each largest part that is no function and has no bound variable becomes a hole. Bound variables are numbered."""
    head = term.head
    if term.op in BINDERS:
        head = tuple(node("variable", f"_b{depth + place}", [], each.sort) for place, each in enumerate(term.head))
        bound, depth = bound | dict(zip(term.head, head, strict=True)), depth + len(head)
    args = []
    for arg in term.args:
        if isinstance(arg.sort, str) and arg.variables.isdisjoint(bound):
            args.append(node("variable", f"_{len(holes)}", [], arg.sort))
            holes.append(arg)
        else:
            args.append(bound.get(arg, arg) if arg.op == "variable" else _shape(arg, bound, depth, holes))
    return node(term.op, head, args, term.sort)


@cache
def _first_order(term: Term) -> Term:
    if term.op in ("variable", "apply", "symbol", *BINDERS):
        holes: list[Term] = []
        shape = _shape(term, {}, 0, holes)
        return node(UNKNOWN, shape, [_first_order(hole) for hole in holes], term.sort)
    return node(term.op, term.head, [_first_order(arg) for arg in term.args], term.sort)


def first_order(term: Term) -> Term:
    """The term as a solver sees it."""
    return _first_order(written_out(term))


def _literal(term: Term) -> str:
    if term.sort == BOOL:
        return "true" if term.head else "false"
    top, bottom = abs(Fraction(term.head)).as_integer_ratio()
    size = str(top) if term.sort != REAL else f"{top}.0" if bottom == 1 else f"(/ {top}.0 {bottom}.0)"
    return f"(- {size})" if term.head < 0 else size


def _label(shape: Term) -> str:
    """A hint for the reader. The number after it is what tells two functions apart."""
    if shape.op == "apply":
        return _label(shape.args[0])
    return str(
        shape.head.name if shape.op == "symbol" else shape.head.strip("'") if shape.op == "variable" else shape.op
    )


def script(assertions: Sequence[Term]) -> str:
    """The text depends on the assertions alone."""
    names: dict[Term, str] = {}
    declarations = []

    @cache
    def text(term: Term) -> str:
        if term.op == "literal":
            return _literal(term)
        if term.op == UNKNOWN and term.head not in names:
            names[term.head] = f"{_label(term.head)}.{len(names)}"
            inputs = " ".join(str(arg.sort) for arg in term.args)
            declarations.append(f"(declare-fun {names[term.head]} ({inputs}) {term.sort})")
        function = names[term.head] if term.op == UNKNOWN else term.op
        return f"({function} {' '.join(map(text, term.args))})" if term.args else function

    asserted = [f"(assert {text(first_order(assertion))})" for assertion in assertions]
    return "\n".join(["(set-logic ALL)", *declarations, *asserted, "(check-sat)\n"])
