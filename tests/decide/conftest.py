import textwrap
from fractions import Fraction
from itertools import count

import pytest

from mpmd.campaign.workers import Workers
from mpmd.decide.proving import Prover
from mpmd.decide.scope import Scope
from mpmd.search.statements import Conjecture
from mpmd.user_code.algorithms import resolve_algorithm

IMPORTS = "import fractions, functools, itertools, math, random, time, mpmd; from fractions import Fraction\n"


@pytest.fixture
def source(write):
    """Saves a function, whose `def` is on line 2, and then what else the module holds."""
    numbers = count()

    def save(heading, body, rest=""):
        text = f"{IMPORTS}{heading}:\n{textwrap.indent(textwrap.dedent(body).strip(), '    ')}\n{rest}\n"
        return f"{write(text, f'mine_{next(numbers)}.py')}:mine"

    return save


@pytest.fixture
def rule(source):
    return lambda body, rest="", facts="": source(
        "def mine(earlier, later, distance, epsilon)", body, f"{rest}\nmine = mpmd.rule(mine, {facts})"
    )


def scope_of(algorithm="alg", epsilon=1, **rest):
    return Scope(algorithm=resolve_algorithm(algorithm), epsilon=Fraction(epsilon), **rest)


@pytest.fixture
def decide(source):
    """In this process, and without classes unless they are asked for."""

    def call(body, rest="", *, most=4, seconds=600, bipartite=False, **options):
        scope = scope_of(bipartite=bipartite, **options)
        conjecture = Conjecture(source("def mine(run)", body, rest), scope.region(2, most), scope.algorithm)
        return Prover(conjecture, scope, Workers(), seconds).decide(most)

    return call
