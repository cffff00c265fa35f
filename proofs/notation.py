"""Statements as people read them: in plain text for a terminal, and in LaTeX for the report."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from mpmd.model.numbers import decimal

from .trusted.terms import BOOL, Symbol, Term

_LOOSEST, _IMPLIES, _OR, _AND, _NOT, _RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(10)
_BINDING = {
    **{"=>": _IMPLIES, "iff": _IMPLIES, "or": _OR, "and": _AND},
    **dict.fromkeys(("=", "≠", "<", "<=", ">", ">="), _RELATION),
    **dict.fromkeys(("+", "-"), _SUM),
    **dict.fromkeys(("*", "/", "mod"), _PRODUCT),
}
_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "theta": "θ", "rho": "ρ", "tau": "τ"}


@dataclass(frozen=True)
class Notation:
    """A line break in the result marks a place where the line may be broken."""

    signs: Mapping[str, str]
    """What stands between an operator's operands."""
    forms: Mapping[str, str]
    """Templates, in which #0, #1, … stand for the parts."""
    names: Mapping[str, str]

    def of(self, term: Term, within: int = _LOOSEST) -> str:
        """In brackets if it binds more loosely than its surroundings."""
        text, binding = self._written(term)
        return f"({text})" if binding < within else text

    def definition(self, symbol: Symbol, meaning: Term) -> str:
        return self._form("define", self._applied(symbol, symbol(*symbol.variables)), self.of(meaning))

    def _form(self, name: str, *parts: str) -> str:
        def part(place: re.Match[str]) -> str:
            return parts[int(place[1])]

        return re.sub(r"#(\d)", part, self.forms[name])

    def _name(self, name: str) -> str:
        stem = name.rstrip("'")
        plain = self.names.get(stem) or (stem if len(stem) == 1 else self._form("word", stem.replace("_", "-")))
        return plain + name[len(stem) :]

    def _listed(self, terms: tuple[Term, ...]) -> str:
        return self.signs[","].join(map(self.of, terms))

    def _unbroken(self, term: Term, within: int = _LOOSEST) -> str:
        return self.of(term, within).replace("\n", " ")

    def _written(self, term: Term) -> tuple[str, int]:
        args = term.args
        match term.op:
            case "variable":
                return self._name(term.head), _ATOM
            case "literal":
                text = decimal(term.head, 15) if Fraction(decimal(term.head, 15)) == term.head else str(term.head)
                return text, _PRODUCT if "/" in text or "-" in text else _ATOM
            case "to_real":
                return self._written(args[0])
            case "apply":
                return f"{self.of(args[0])}({self._listed(args[1:])})", _ATOM
            case "symbol":
                return self._symbol(term)
            case "lambda" if _only_passes_on(term):
                return self._name(args[0].head.name), _ATOM
            case "lambda" | "forall" | "exists":
                return self._form(term.op, self._listed(term.head), self.of(args[0])), _LOOSEST
            case "ite":
                return self._form("if", *[self.of(arg, _IMPLIES) for arg in args[:2]], self.of(args[2])), _LOOSEST
            case "not" if args[0].op == "=" and args[0].args[0].sort != BOOL:
                return self._infix("≠", args[0].args)
            case "not":
                return self._form("not", self.of(args[0], _ATOM)), _NOT
            case "-" if len(args) == 1:
                return self._form("negative", self.of(args[0], _PRODUCT)), _SUM
            case "div":
                return self._form("floor", self.of(args[0], _PRODUCT), self.of(args[1])), _ATOM
            case "=" if args[0].sort == BOOL:
                return self._infix("iff", args)
            case "<" | "<=" if args[0].op == "literal":
                return self._infix(term.op.replace("<", ">"), args[::-1])
        return self._infix(term.op, args)

    def _infix(self, op: str, args: tuple[Term, ...]) -> tuple[str, int]:
        binding = _BINDING[op]
        # Arithmetic is read from the left, and a chain of “and” needs no brackets. Anything else gets them.
        first = binding if binding >= _SUM or op == "and" else max(binding + 1, _AND)
        rest = binding if op == "and" else max(binding + 1, _AND)
        if op == "or":
            first = rest = _NOT
        return self.signs[op].join([self.of(args[0], first), *[self.of(arg, rest) for arg in args[1:]]]), binding

    def _symbol(self, term: Term) -> tuple[str, int]:
        match term.head.name, term.args:
            case "total", (summand, count):
                index, body = self._listed(summand.head), self.of(summand.args[0], _PRODUCT)
                return self._form("sum", index, self._unbroken(count), body), _LOOSEST
            case "power", (base, exponent):
                return self._form("power", self.of(base, _ATOM), self._unbroken(exponent)), _POWER
            case "two_to", (exponent,):
                return self._form("power", "2", self._unbroken(exponent)), _POWER
            case "apart", (one, other):
                return f"|{self.of(one - other)}|", _ATOM
        return self._applied(term.head, term), _ATOM

    def _applied(self, symbol: Symbol, term: Term) -> str:
        """A parameter is shown only where it is not the usual one."""
        given, operands = zip(symbol.parameters, term.args, strict=False), term.args[len(symbol.parameters) :]
        changed = [self._form("define", self.of(usual), self.of(value)) for usual, value in given if usual is not value]
        text = self._name(symbol.name) + (f"[{self.signs[';'].join(changed)}]" if changed else "")
        return f"{text}({self._listed(operands)})" if operands else text


def _only_passes_on(function: Term) -> bool:
    """Whether it is x ↦ f(x) for a symbol f with its usual parameters."""
    (body,) = function.args
    return body.op == "symbol" and len(body.head.variables) == len(function.head) and body.head(*function.head) is body


SHOWN_AS_SIGNS = ("total", "two_to", "apart", "maximum")
"""The symbols whose notation needs no definition."""

TEXT = Notation(
    signs={
        **{"=>": "\n⇒ ", "iff": "\n⇔ ", "or": "\nor ", "and": "\nand ", ",": ", ", ";": ";\n"},
        **{"=": " = ", "≠": " ≠ ", "<": " < ", "<=": " ≤ ", ">": " > ", ">=": " ≥ "},
        **{"+": " + ", "-": " − ", "*": "·", "/": "/", "mod": " mod "},
    },
    forms={
        **{"lambda": "#0 ↦ #1", "forall": "∀ #0:\n#1", "exists": "∃ #0:\n#1", "if": "if #0\nthen #1\nelse #2"},
        **{"not": "¬#0", "negative": "−#0", "floor": "⌊#0/#1⌋", "sum": "Σ(#0 < #1) #2", "power": "#0^(#1)"},
        **{"define": "#0 :=\n#1", "word": "#0"},
    },
    names={**_GREEK, "log2": "log", "maximum": "max", "ALG_ON": "ALG_ON", "ALG_OFF": "ALG_OFF"},
)

# An empty group keeps the space around an operator that starts or ends a line.
LATEX = Notation(
    signs={
        **{"=>": "\n{}\\Rightarrow ", "iff": "\n{}\\Leftrightarrow ", "or": "\n{}\\lor ", "and": "\n{}\\land "},
        **{"=": "\n{}=", "≠": "\\ne ", "<": "<", "<=": "\n{}\\le ", ">": ">", ">=": "\\ge ", ",": ",", ";": ";\\,\n"},
        **{"+": "\n{}+", "-": "-", "*": "\n{}\\cdot ", "/": "/", "mod": "\\text{ mod }"},
    },
    forms={
        **{"lambda": "#0\\mapsto{}\n#1", "forall": "\\forall #0:\\,\n#1", "exists": "\\exists #0:\\,\n#1"},
        "if": "\\text{if }#0\n\\text{ then }#1\n\\text{ else }#2",
        **{"not": "\\neg #0", "negative": "-#0", "floor": "\\lfloor #0/#1\\rfloor ", "power": "#0^{#1}"},
        **{"sum": "\\sum_{#0<#1}\\,\n#2", "define": "#0\\text{ := }\n#1", "word": "\\text{#0}"},
    },
    names={
        **{name: f"\\{name} " for name in _GREEK},
        **{"epsilon": "\\varepsilon ", "log2": "\\log ", "maximum": "\\max "},
        **{"ALG_ON": "\\text{ALG}_{\\text{ON}}", "ALG_OFF": "\\text{ALG}_{\\text{OFF}}"},
    },
)
