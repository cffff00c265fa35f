"""Starts the `mpmd` command. It stands outside the package, so that Ctrl-C is handled even while that is imported."""

import sys

UNDECIDED = 3


def main() -> int:
    try:
        from mpmd.cli.main import main as command

        return command()
    except KeyboardInterrupt:
        print("mpmd: interrupted", file=sys.stderr)
        return UNDECIDED
