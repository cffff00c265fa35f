"""Terms as Coq text: formulas are Prop, whole numbers are Z and reals are R.

Operators are written by name, in front, so that the text means the same whatever notations are open.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction

from ..trusted.terms import BOOL, INT, REAL, Sort, Term

_TYPES = {INT: "Z", REAL: "R", BOOL: "Prop"}
_DEFAULTS = {INT: "Z0", REAL: "R0", BOOL: "True"}
_OPERATORS = {
    INT: {"+": "Z.add", "-": "Z.sub", "*": "Z.mul", "div": "Z.div", "mod": "Z.modulo"}
    | {"<=": "Z.le", "<": "Z.lt", "=": "@eq Z", "to_real": "IZR", "ite": "@ite Z"},
    REAL: {"+": "Rplus", "-": "Rminus", "*": "Rmult", "/": "Rdiv"}
    | {"<=": "Rle", "<": "Rlt", "=": "@eq R", "ite": "@ite R"},
    BOOL: {"not": "not", "=": "iff", "ite": "@ite Prop"},
}
"""By the sort of the last argument."""
_NEGATIONS = {INT: "Z.opp", REAL: "Ropp"}


def _parts(sort: Sort) -> tuple[str, ...]:
    return sort if isinstance(sort, tuple) else (sort,)


def type_of(sort: Sort) -> str:
    return " -> ".join(_TYPES[part] for part in _parts(sort))


def default_of(sort: Sort) -> str:
    """Some value of this sort, for where any will do."""
    *inputs, value = _parts(sort)
    return function(" ".join(f"(_ : {_TYPES[each]})" for each in inputs), _DEFAULTS[value])


def name_of(variable: Term) -> str:
    """The suffix tells apart variables that differ in sort only, and keeps clear of Coq's own names."""
    return f"{variable.head}'" + "".join(_TYPES[part][0] for part in _parts(variable.sort))


def in_order(variables: Iterable[Term]) -> list[Term]:
    return sorted(variables, key=name_of)


def binders(variables: Iterable[Term]) -> str:
    return " ".join(f"({name_of(each)} : {type_of(each.sort)})" for each in variables)


def applied(head: str, *arguments: str) -> str:
    return f"({head} {' '.join(arguments)})" if arguments else head


def function(bound: str, body: str) -> str:
    return f"(fun {bound} => {body})" if bound else body


def for_all(bound: str, body: str) -> str:
    return f"(forall {bound}, {body})" if bound else body


def _literal(term: Term) -> str:
    if term.sort == BOOL:
        return "True" if term.head else "False"
    top, bottom = Fraction(term.head).as_integer_ratio()
    if term.sort == INT:
        return f"({top})%Z"
    return f"(IZR ({top}))" if bottom == 1 else f"(Rdiv (IZR ({top})) (IZR {bottom}))"


def layer(term: Term, inner: Callable[[Term], str]) -> str:
    """The text of a term that is no symbol, given how to write its parts."""
    if term.op == "variable":
        return name_of(term)
    if term.op == "literal":
        return _literal(term)
    parts = [inner(arg) for arg in term.args]
    match term.op:
        case "apply":
            return applied(*parts)
        case "lambda":
            return function(binders(term.head), parts[0])
        case "forall" | "exists":
            return f"({term.op} {binders(term.head)}, {parts[0]})"
        case "=>":
            return f"({parts[0]} -> {parts[1]})"
        case "and" | "or":
            text = parts[-1]
            for part in reversed(parts[:-1]):
                text = applied(term.op, part, text)
            return text
        case "-" if len(parts) == 1:
            return applied(_NEGATIONS[str(term.sort)], *parts)
    return applied(_OPERATORS[str(term.args[-1].sort)][term.op], *parts)


def plain(term: Term) -> str:
    """The text of a term without symbols."""
    return layer(term, plain)
