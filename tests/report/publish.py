"""`make report` keeps the latest results in reports/. With --check, it only compares their verdicts."""

import shutil
import sys

from mpmd.files.text import write_json, write_text
from mpmd.report.figures import BOUNDS, exponent_figure, proved_brackets
from mpmd.report.folder import write_report
from mpmd.suite.coq import without_passes_by_coq
from mpmd.suite.results import read_results
from mpmd.suite.verdicts import exit_code

from ..conftest import ROOT

REPORTS = ROOT / "reports"


def differences(kept, fresh):
    old, new = ({entry["id"]: entry["verdict"] for entry in results["claims"]} for results in (kept, fresh))
    return [
        f"{name}: {old.get(name)} kept, {new.get(name)} now" for name in old | new if old.get(name) != new.get(name)
    ]


def publish(results, folder):
    shutil.rmtree(folder / "witnesses", ignore_errors=True)
    write_json(folder / "results.json", results)
    write_report(results, folder)
    write_text(folder / "exponent.svg", exponent_figure(BOUNDS, proved_brackets(results)))


if __name__ == "__main__":
    latest = without_passes_by_coq(read_results(REPORTS / "latest" / "results.json"))
    if "--check" in sys.argv:
        changed = differences(read_results(REPORTS / "results.json"), latest)
        sys.exit("\n".join(["reports/ is out of date; `make report` writes it again.", *changed]) if changed else 0)
    if exit_code(latest):
        sys.exit("The latest run is not all as expected, so it was not kept.")
    publish(latest, REPORTS)
