import pytest


@pytest.fixture
def falsify(cli, write, tmp_path):
    def call(body, *flags):
        file = write(f"def conjecture(run):\n    {body}\n", "mine.py")
        return cli("falsify", f"{file}:conjecture", "--out", tmp_path / "out", "--jobs", 1, *flags, "--json")

    return call
