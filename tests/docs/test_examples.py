"""Runs the manual: `sh` blocks with the `text` that follows them, and `python` blocks. A `shell` block is not run."""

import doctest
import re
import shlex
import shutil

import pytest

import mpmd
from mpmd import strategies
from mpmd.cli.main import COMMANDS, main

from ..conftest import ROOT

pytestmark = pytest.mark.end_to_end

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = {page.name: page.read_text("utf-8") for page in PAGES}


def blocks(language):
    pattern = rf"^```{language}\n(.*?)^```\n(?:\n```text\n(.*?)^```)?"
    return [
        pytest.param(*found, id=f"{name} {number}")
        for name, text in MANUAL.items()
        for number, found in enumerate(re.findall(pattern, text, re.DOTALL | re.MULTILINE))
    ]


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def require_shown(shown, output):
    """Each line must be in the output, and in this order. … stands for what is left out."""
    rest = " ".join(output.split())
    pieces = [" ".join(piece.split()) for piece in re.split("[\n…]", shown) if piece.strip()]
    assert pieces, "the block shows nothing"
    for piece in pieces:
        assert piece in rest
        rest = rest.partition(piece)[2]


@pytest.mark.parametrize("shown", ["two\none", "one\none", "three", "", " \n…\n"])
def test_output_that_is_out_of_order_missing_or_empty_is_noticed(shown):
    require_shown("one …\ntwo", "one and\ntwo")
    with pytest.raises(AssertionError):
        require_shown(shown, "one and\ntwo")


def run_lines(cli, script):
    output = ""
    for line in script.splitlines():
        if "perl " in line and not shutil.which("perl"):
            pytest.skip("perl is not installed")
        program, *words = shlex.split(line, comments=True)
        reply = cli(*words)
        assert (program, reply.code) == ("mpmd", int(code[1]) if (code := re.search(r"# exits (\d)", line)) else 0), (
            reply
        )
        output += reply.out
    return output


@pytest.mark.parametrize(("script", "shown"), blocks("sh"))
def test_commands(cli, script, shown):
    output = run_lines(cli, script)
    if shown:
        require_shown(shown, output)


def test_the_ci_job(cli):
    (job,) = blocks("yaml")
    assert run_lines(cli, "\n".join(re.findall(r"run: (mpmd .*)", job.values[0]))).count("\n") > 3


@pytest.mark.parametrize(("code", "_"), blocks("python"))
def test_python(code, _):
    if code.startswith(">>>"):
        example = doctest.DocTestParser().get_doctest(code, {}, "manual", None, 0)
        assert doctest.DocTestRunner().run(example).failed == 0
    elif tests := re.findall(r"^def (test_\w+)", code, re.MULTILINE):
        exec(code, names := {"__name__": "example"})
        for name in tests:
            names[name]()
    else:
        assert any(
            code in path.read_text("utf-8")
            for folder in ("docs/examples", "mpmd/claims")
            for path in (ROOT / folder).rglob("*.py")
        )


@pytest.mark.parametrize(("code", "_"), blocks("json"))
def test_json(cli, write, code, _):
    assert cli("check", write(code)).code == 0


def test_the_readme_shows_the_real_verdicts():
    from mpmd.report.text import verdict_table
    from mpmd.suite.results import read_results

    shown = re.search(r"```text\n(.*?)```", MANUAL["README.md"], re.DOTALL)[1]
    require_shown(shown, verdict_table(read_results(ROOT / "reports" / "results.json")))


@pytest.mark.parametrize("page", PAGES, ids=MANUAL)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", MANUAL[page.name]):
        assert (path := page.parent / target if target else page).exists()
        if anchor:
            assert anchor in [
                re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
                for title in re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            ]
    assert page.name == "README.md" or f"docs/{page.name}" in MANUAL["README.md"]


def test_every_public_name_and_flag_is_in_the_manual(capsys):
    assert [name for name in (*mpmd.__all__, *strategies.__all__) if f"`{name}" not in MANUAL["library.md"]] == []
    for command in COMMANDS:
        with pytest.raises(SystemExit):
            main([command, "--help"])
    flags = set(re.findall(r"^  (--[a-z-]+)", capsys.readouterr().out, re.MULTILINE))
    assert flags - set(re.findall(r"--[a-z-]+", "".join(MANUAL.values()))) == set()
