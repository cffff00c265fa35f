"""The `mpmd` command: parses arguments, runs one command, and turns errors into exit codes."""

import argparse
import io
import json
import re
import sys
import traceback
from collections.abc import Sequence
from typing import NoReturn

from ..model.errors import InputError, UndecidedError
from ..suite.verdicts import BAD_INPUT, UNDECIDED
from . import check, claims, compare, conform, coq, examples, exponent, falsify, prove, report, run, verify, worst
from .common import Answer, harmless, silence, warn

COMMANDS = {
    "examples": examples,
    "verify": verify,
    "coq": coq,
    "claims": claims,
    "run": run,
    "check": check,
    "falsify": falsify,
    "prove": prove,
    "conform": conform,
    "worst": worst,
    "exponent": exponent,
    "compare": compare,
    "report": report,
}
_EXIT_CODES = "exit codes: 0 all as expected, 1 a violation or counterexample, 2 bad input or usage, 3 undecided"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see `{self.prog} --help`)")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"mpmd {version('mpmd')}")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    # Abbreviations are off: a later flag could make one that scripts rely on ambiguous.
    description = "Verify online min-cost matching with delays."
    parser = _Parser(prog="mpmd", description=description, epilog=_EXIT_CODES, allow_abbrev=False)
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, module in COMMANDS.items():
        command = commands.add_parser(
            name, help=module.HELP, description=module.HELP, epilog=_EXIT_CODES, allow_abbrev=False
        )
        module.add_arguments(command)
        command.add_argument("--json", action="store_true", help="print one JSON object instead of text")
        command.set_defaults(execute=module.execute, usage_error=command.error)
    return parser


def _with_negative_values(words: Sequence[str]) -> list[str]:
    """argparse takes -1/2 for a flag, and would complain of a missing value instead of naming the bad one."""
    joined: list[str] = []
    for word in words:
        if joined and re.fullmatch(r"--[a-z-]+", joined[-1]) and re.match(r"-(\d|\.\d|inf|nan)", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _answer(words: Sequence[str]) -> Answer:
    try:
        arguments, unknown = _parser().parse_known_args(_with_negative_values(words))
        if unknown:  # Left to argparse, the message would point at the help that lists no command's flags.
            arguments.usage_error(f"unrecognized arguments: {' '.join(unknown)}")
        answer: Answer = arguments.execute(arguments)
        return answer
    except InputError as error:
        code, message = BAD_INPUT, examples.with_advice(str(error))
    except UndecidedError as error:
        code, message = UNDECIDED, f"undecided: {error}"
    except KeyboardInterrupt:
        code, message = UNDECIDED, "interrupted"
    except MemoryError:
        code, message = UNDECIDED, "undecided: memory ran out"
    except OSError as error:
        code, message = BAD_INPUT, f"{error.filename or 'the system refused'}: {error.strerror or error}"
    except Exception:
        # Left to Python this would exit 1, which means a counterexample.
        code, message = UNDECIDED, f"undecided: this is a fault in mpmd itself\n{traceback.format_exc()}"
    warn(message)
    return Answer(code, {"error": message}, "")


def main(words: Sequence[str] | None = None) -> int:
    words = sys.argv[1:] if words is None else words
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    answer = _answer(words or ["--help"])
    try:
        if output := json.dumps(answer.document) if "--json" in words else harmless(answer.text):
            print(output, flush=True)
    except BrokenPipeError:
        silence(sys.stdout)  # The reader, such as `head`, has what it wants.
    except OSError as error:
        silence(sys.stdout)
        warn(f"cannot write the answer: {error.strerror}")
        return BAD_INPUT
    return answer.code
