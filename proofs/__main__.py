"""`python -m mpmd_proofs CLAIM` prints the claim's formal statement, and every definition that it uses."""

import sys
import textwrap

from .notation import TEXT
from .reading import written
from .trusted.statements import STATEMENTS


def statements(claim: str) -> list[str]:
    clauses, definitions = written(claim, TEXT)
    titled = {f"clause {number}": clause for number, clause in enumerate(clauses, 1)}
    titled |= {f"definition of {name}": definition for name, definition in definitions.items()}
    return [
        f"{title}:\n{textwrap.fill(text, 110, initial_indent='  ', subsequent_indent='    ', break_on_hyphens=False)}"
        for title, text in titled.items()
    ]


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in STATEMENTS:
        print(f"usage: python -m mpmd_proofs CLAIM, one of {', '.join(STATEMENTS)}", file=sys.stderr)
        sys.exit(2)
    print("\n\n".join(statements(sys.argv[1])))
