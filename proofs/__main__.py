"""`python -m mpmd_proofs CLAIM` prints the very formulas behind a claim, and every definition that they use."""

import sys

import z3

from .catalogue import PARTIAL, THEOREMS
from .kernel import DEFINITIONS, ForAll, applications


def statements(claim: str) -> list[str]:
    theorems = THEOREMS[claim] if claim in THEOREMS else PARTIAL[claim][1]
    shown = [(f"theorem {theorem.step and theorem.step.name}", theorem.formula) for theorem in theorems]
    seen = set()
    for _, formula in shown:
        for name in [term.decl().name().partition("_fails_at_")[0] for term in applications(formula)]:
            if name in DEFINITIONS and name not in seen:
                seen.add(name)
                if isinstance(made := DEFINITIONS[name], ForAll):
                    bound = ", ".join(map(str, made.at.variables[-len(made.witnesses) :]))
                    shown.append((f"{made.at.formula.arg(0)} means that for all {bound}", made.at.formula.arg(1)))
                else:
                    shown.append((f"definition of {name}", made.unfold.formula))
    z3.set_option(max_depth=1000, max_args=1000, max_lines=10**6, max_visited=10**6, max_width=110)
    return [f"{title}:\n{formula}" for title, formula in shown]


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in {*THEOREMS, *PARTIAL}:
        print(f"usage: python -m mpmd_proofs CLAIM, one of {', '.join([*THEOREMS, *PARTIAL])}", file=sys.stderr)
        sys.exit(2)
    print("\n\n".join(statements(sys.argv[1])))
