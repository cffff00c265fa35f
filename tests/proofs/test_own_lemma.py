"""A user's lemma, in a file outside the project."""

import runpy

import pytest
from mpmd_proofs import public

from mpmd import InputError, UndecidedError

from ..conftest import ROOT

EXAMPLE = (ROOT / "docs" / "examples" / "my_lemma.py").read_text(encoding="utf-8")


def test_the_example_is_proved(write, capsys):
    runpy.run_path(write(EXAMPLE, "mine.py"))
    assert capsys.readouterr().out == "proved\n"


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("own <= 2 * onward", "own <= onward", "does not follow"),
        ("epsilon <= 1,", "epsilon <= 2,", "does not follow"),
        ("Not(bipartite), ", "", "does not follow"),
        ("And(is_instance(), is_valid_run(), ", "And(is_instance(), ", "does not follow"),
        ("epsilon <= 1,", "epsilon <= 0,", "vacuous"),
    ],
)
def test_a_false_or_empty_lemma_is_not(write, old, new, reason):
    assert old in EXAMPLE
    with pytest.raises(UndecidedError, match=reason):
        runpy.run_path(write(EXAMPLE.replace(old, new), "mine.py"))


def test_a_false_step_behind_a_lemma_is_noticed():
    false = public.prove("wishful", [], public.k == 7)
    with pytest.raises(UndecidedError, match="the step wishful does not follow"):
        public.lemma("built-on-it", public.k > 6, false)


@pytest.mark.parametrize(
    ("claim", "clause", "words"), [("valid-run", 1, "has no proof"), ("lemma-2", 0, "clauses 1 to 1")]
)
def test_only_proved_clauses_can_be_used(claim, clause, words):
    with pytest.raises(InputError, match=words):
        public.proved(claim, clause)
