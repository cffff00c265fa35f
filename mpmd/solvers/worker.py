"""A script that answers SMT-LIB queries: one JSON string a line in, one JSON string a line out."""

import json
import sys


def ask_z3(query: str) -> str:
    import z3

    # A new context, so that no answer depends on the queries before it.
    context = z3.Context()
    return str(z3.Z3_eval_smtlib2_string(context.ref(), query))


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


if __name__ == "__main__":
    ask = {"z3": ask_z3, "cvc5": ask_cvc5}[sys.argv[1]]
    for line in sys.stdin:
        try:
            answer = ask(json.loads(line)).strip()
        except Exception as error:
            answer = f"error: {error}"
        print(json.dumps(answer), flush=True)
