"""A newcomer's usual mistakes. Each message must say what to do next."""

import pytest

SOURCE = """import mpmd
eager = mpmd.rule(lambda earlier, later, distance, epsilon: later)
def shouts(run): return run.ALG_OFF >= 0
def divides(run): return run.alg_off / run.opt <= 9
"""
QUICK = "--jobs 1 --max-requests 2"


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        ("check rides.csv", "`mpmd examples` copies"),
        ("falsify my_rule.py:within_twice", "`mpmd examples` copies"),
        (f"falsify mine.py:devides {QUICK}", "did you mean divides?"),
        (f"falsify mine.py:shouts {QUICK}", "did you mean alg_off?"),
        (f"falsify mine.py:divides {QUICK}", "run.assume(run.opt > 0)"),
        (f"falsify mine.py:eager {QUICK}", "give it with --algorithm"),
        (f"prove mine.py:eager {QUICK}", "give it with --algorithm"),
        ("falsify within_twice", "FILE.py:within_twice"),
        ("prove mine.py:divides --requests 4", "--requests 4 (see `mpmd prove --help`)"),
    ],
)
def test_the_message_gives_the_next_step(cli, write, tmp_path, monkeypatch, command, advice):
    write(SOURCE, "mine.py")
    monkeypatch.chdir(tmp_path)
    reply = cli(*command.split())
    assert reply.code == 2
    assert advice in " ".join(reply.err.split())


def test_a_missing_file_of_ones_own_is_not_taken_for_an_example(cli):
    assert "examples" not in cli("check", "monday.csv").err
