"""A script that answers SMT-LIB queries: one JSON string a line in, one JSON string a line out."""

import json
import os
import queue
import sys
import threading
from typing import Any

_last_z3_context: list[Any] = []


def ask_z3(query: str) -> str:
    import z3

    # A new context, so that no answer depends on the queries before it. Only values are asked of the last one.
    if not query.startswith("(get-value"):
        _last_z3_context[:] = [z3.Context()]
    return str(z3.Z3_eval_smtlib2_string(_last_z3_context[0].ref(), query))


def ask_cvc5(query: str) -> str:
    import cvc5

    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    # The proofs spell out the products that they need. Substituting equations into those only hides them.
    solver.setOption("simplification", "none")
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, query, "query")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, symbols)
    return output


def listen(queries: queue.SimpleQueue[str]) -> None:
    """Ends the process, even in the middle of a query, once nobody is left to hear the answer."""
    for line in sys.stdin:
        queries.put(line)
    os._exit(0)


if __name__ == "__main__":
    ask = {"z3": ask_z3, "cvc5": ask_cvc5}[sys.argv[1]]
    queries: queue.SimpleQueue[str] = queue.SimpleQueue()
    threading.Thread(target=listen, args=[queries], daemon=True).start()
    for line in iter(queries.get, None):
        try:
            answer = ask(json.loads(line)).strip()
        except Exception as error:
            answer = f"error: {error}"
        print(json.dumps(answer), flush=True)
