import json
import subprocess
import sys
from fractions import Fraction

import pytest

from mpmd.claims.registry import all_claims

from .. import small_profile

pytestmark = pytest.mark.end_to_end

TIED = {"requests": [{"id": name, "time": time} for name, time in zip("abcd", (0, 2, 3, 5), strict=True)]}


def test_run(cli, write):
    reply = cli("run", write(TIED), "--ties", "last", "--epsilon", "1", "--json")
    assert reply.json["matches"] == [{"requests": ["b", "c"], "time": "4"}, {"requests": ["a", "d"], "time": "10"}]
    assert [reply.json[key] for key in ("pending", "connection", "delay", "alg_on", "alg_off")] == [
        [],
        "0",
        "18",
        "18",
        "6",
    ]
    assert (reply.code, reply.err) == (0, "")


def test_epsilon_comes_from_the_flag_then_the_file(cli, write):
    path = write({**TIED, "epsilon": 2})
    assert [cli("run", path, *flags, "--json").json["epsilon"] for flags in ([], ["--epsilon", "0.75"])] == ["2", "3/4"]


def test_check(cli, write):
    reply = cli("check", write(TIED), "--ties", "last", "--json")
    assert [reply.json[key] for key in ("opt", "opt_lower", "opt_upper", "ratio", "bound", "bound_claim")] == [
        "4",
        "4",
        "4",
        "9/2",
        "9",
        "theorem-1",
    ]
    outcomes = {claim["id"]: claim["holds"] for claim in reply.json["claims"]}
    assert {"lemma-1", "lemma-6", "lemma-11", "ledger"} <= set(outcomes)
    assert (reply.code, set(outcomes.values()), "theorem-2" in outcomes) == (0, {True}, False)


def test_a_rival_rule_gets_no_bound_and_none_of_algs_claims(cli, write):
    reply = cli("check", write(TIED), "--algorithm", "blind-later", "--json")
    assert (reply.code, reply.json["bound"]) == (0, None)
    assert [claim["id"] for claim in reply.json["claims"]] == [
        "time-metric",
        "lemma-1",
        "observation-1",
        "perfect-schedule",
        "optimum-routes",
    ]


def test_trim_says_what_it_drops(cli, write):
    reply = cli("check", write("time\n1\n2\n3\n"), "--trim")
    assert (reply.code, "dropped the latest 1 of 3" in reply.out) == (0, True)


def test_no_requests_cost_nothing(cli, write):
    assert cli("check", write({"requests": []}), "--json").json["opt"] == "0"


@pytest.mark.parametrize(
    "run",
    [
        [],
        [{"requests": ["a", "b"], "time": 4}],
        [{"requests": ["a", "b"], "time": 4}, {"requests": ["a", "c"], "time": 6}],
    ],
)
def test_a_witness_with_an_invalid_run_refutes_nothing_else(cli, write, run):
    reply = cli("check", write({**TIED, "claim": "theorem-1", "run": run}), "--json")
    assert [claim["id"] for claim in reply.json["claims"] if not claim["holds"]] == ["valid-run"]
    assert (reply.code, reply.json["reproduced"], reply.json["bound"]) == (1, False, None)


def test_a_witness_cannot_pass_off_a_worse_matching_as_opt(cli, write):
    reply = cli("check", write({**TIED, "claim": "lemma-4", "optimum": [["a", "d"], ["b", "c"]]}), "--json")
    assert (reply.code, reply.json["opt"]) == (0, "4")


@pytest.mark.parametrize(
    ("words", "content", "message"),
    [
        (["run", "--epsilon", "0"], TIED, "--epsilon must be greater than 0, not '0'"),
        (["run", "--epsilon", "-1/2"], TIED, "not '-1/2'"),
        (["run", "--epsilon", "nan"], TIED, "not 'nan'"),
        (["run", "--ties", "middle"], TIED, "'middle'"),
        (["run", "--time", "t"], TIED, "are for logs"),
        (["check"], "time\n1\n2\n3\n", "even number of requests, not 3; --trim"),
        (["check"], "time,class\n1,a\n2,a\n", "2 of class 'a'"),
        (["check"], {**TIED, "claim": "lemma-99"}, "unknown claim 'lemma-99'"),
        (["check"], {**TIED, "run": [{"requests": ["a"]}]}, "a match is"),
        (["check"], {**TIED, "algorithm": ["alg"]}, "unknown algorithm"),
        (["check"], {"requests": [], "claim": "lemma-5", "parameters": {"gamma": 4, "k": 10**9}}, "from 1 to 1024"),
        (["verify", "lemma2"], None, "unknown claim 'lemma2'; did you mean lemma-2?"),
        (["verify", "--jobs", "0"], None, "not '0'"),
        (["claims", "nothing"], None, "unknown claim 'nothing'"),
        (["run", "missing.json"], None, "missing.json: cannot be read"),
        (["verify", "--out"], "a file", "cannot write in"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(cli, write, words, content, message):
    reply = cli(*words, *([write(content)] if content else []), "--json")
    assert (reply.code, message in reply.err, message in reply.json["error"]) == (2, True, True)


def test_an_id_cannot_steer_the_terminal(cli, write):
    assert "\x1b" not in cli("run", write({"requests": [{"time": 0, "id": "\x1b[2J{0}"}, {"time": 1}]})).out


def test_claims(cli):
    assert [entry["id"] for entry in cli("claims", "--json").json["claims"]] == [claim.id for claim in all_claims()]
    assert "As printed:" in cli("claims", "erratum-concave").out
    assert "theorem-2" in cli("claims").out


@pytest.mark.parametrize("words", [["--help"], ["run", "-"]])
def test_help_and_run_load_no_solver(words):
    process = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "mpmd", *words],
        input=json.dumps(TIED),
        capture_output=True,
        text=True,
        check=True,
    )
    loaded = {line.rpartition("|")[2].strip().partition(".")[0] for line in process.stderr.splitlines()}
    assert "mpmd" in loaded
    assert not loaded & {
        "z3",
        "cvc5",
        "sympy",
        "mpmath",
        "hypothesis",
        "networkx",
        "rustworkx",
        "numpy",
        "scipy",
        "mpmd_proofs",
    }


def test_verify_is_the_same_for_any_number_of_workers_and_leaves_only_its_folder(tmp_path):
    def verify(jobs):
        words = f"verify lemma-8 erratum-zero-cycle --profile quick --seed 5 --out out --jobs {jobs} --json".split()
        process = subprocess.run(
            [*small_profile.COMMAND, *words], cwd=tmp_path, capture_output=True, text=True, check=True
        )
        assert process.stderr == ""
        return json.loads(process.stdout)

    one, two = verify("1"), verify("2")
    assert one == two
    assert (two["format"], two["seed"], [entry["verdict"] for entry in two["claims"]]) == (
        "mpmd-results/1",
        5,
        ["proved", "refuted"],
    )
    assert [path.name for path in tmp_path.iterdir()] == ["out"]
    assert json.loads((tmp_path / "out" / "results.json").read_text()) == two


def test_the_first_400_uber_rides(cli, public_data):
    words = "check", public_data / "logs" / "uber_sep14_head.csv", "--rows", 400, "--json"
    assert "--date-order" in cli(*words).err
    reply = cli(*words, "--date-order", "mdy")
    assert (reply.code, len(reply.json["matches"]), reply.json["bound_claim"]) == (0, 200, "sharper-exponent")
    assert Fraction(reply.json["opt"]) == Fraction("623981.556")
    assert Fraction(reply.json["alg_on"]) == 3 * Fraction(reply.json["alg_off"]) == Fraction("2354980.218")
