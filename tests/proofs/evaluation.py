"""Evaluates the proofs' terms on concrete values, without a solver."""

import operator
from fractions import Fraction
from itertools import product

from mpmd_proofs.vocabulary import meaning

OPERATIONS = {
    "+": operator.add,
    "*": operator.mul,
    "-": lambda first, second=None: -first if second is None else first - second,
    "/": lambda top, bottom: Fraction(top) / bottom,
    "div": operator.floordiv,
    "mod": operator.mod,
    "to_real": lambda value: value,
    "not": operator.not_,
    "=": operator.eq,
    "<=": operator.le,
    "<": operator.lt,
    "apply": lambda function, *arguments: function(*arguments),
}


class World:
    """Quantifiers range over `ranges[sort]`, and `primitives` has the symbols that nothing defines."""

    def __init__(self, ranges, primitives=(), operations=()):
        self.ranges, self.primitives, self.operations = ranges, dict(primitives), OPERATIONS | dict(operations)

    def value(self, term, values):
        """`values` has the free variables, by name."""

        def of(part):
            return self.value(part, values)

        def body(*bound):
            return self.value(term.args[0], values | dict(zip(map(str, term.head), bound, strict=True)))

        match term.op:
            case "literal":
                return term.head
            case "variable":
                return values[term.head]
            case "and" | "or":
                return (all if term.op == "and" else any)(map(of, term.args))
            case "=>":
                return not of(term.args[0]) or of(term.args[1])
            case "ite":
                return of(term.args[1] if of(term.args[0]) else term.args[2])
            case "lambda":
                return body
            case "forall" | "exists":
                choices = product(*[self.ranges[each.sort] for each in term.head])
                return (all if term.op == "forall" else any)(body(*bound) for bound in choices)
            case "symbol" if meaning(term.head) is None:
                return self.primitives[term.head.name](*map(of, term.args))
            case "symbol":
                names = map(str, [*term.head.parameters, *term.head.variables])
                return self.value(meaning(term.head), dict(zip(names, map(of, term.args), strict=True)))
        return self.operations[term.op](*map(of, term.args))
