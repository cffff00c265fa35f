"""The pages of `check`, `falsify` and `conform`."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..algorithms.alg import ALG
from ..claims.priced_run import PricedRun
from ..model.numbers import show
from ..search.explanation import label_of
from ..suite.audit import Audit
from .diagram import Scene, diagram
from .markup import Content, tag
from .page import badge, banner, command, page, table, with_powers, witness_panel
from .summary import Entry
from .text import FINDING_WORDS, audit_rows, found_line, instance_line

_DRAWN_OF_A_LOG = 30
_TONES = {True: "good", False: "bad", None: "open"}


def _notes(notes: Sequence[str]) -> Content:
    return [tag("p", note, class_="faint") for note in notes]


def check_page(run: PricedRun, audit: Audit, notes: Sequence[str]) -> str:
    instance, outcomes = run.setting.instance, [finding.holds for finding in audit.claims]
    if False in outcomes:
        verdict = banner("bad", f"FAILED: {outcomes.count(False)} of {len(outcomes)} claims fail on this run.")
    elif None in outcomes:
        verdict = banner("open", f"UNDECIDED: {outcomes.count(None)} of {len(outcomes)} claims could not be settled.")
    else:
        left_out = f" Left out at this size: {len(audit.left_out)}." if audit.left_out else ""
        verdict = banner("good", f"All {len(outcomes)} claims that were checked hold on this run.{left_out}")
    ids = instance.ids
    optimum = [(ids[p], ids[q]) for p, q in run.setting.optimum]
    rival = "best found" if audit.opt is None else "OPT"
    scene = Scene(instance, audit.schedule.matches, optimum, label_of(run.made_by), run.made_by is ALG, rival)
    findings = [
        [f.id, badge(_TONES[f.holds], FINDING_WORDS[f.holds]), with_powers(f.detail or "")] for f in audit.claims
    ]
    findings += [[finding.id, "left out", finding.detail] for finding in audit.left_out]
    return page(
        instance_line(instance, run.algorithm),
        verdict,
        tag(
            "div",
            tag("div", table((), audit_rows(audit)), _notes(notes)),
            diagram(scene, _DRAWN_OF_A_LOG),
            class_="beside",
        ),
        tag("h2", "Claims on this run"),
        table(["Claim", "Result", "Detail"], findings, kind="stack"),
    )


def _hunt_parts(hunt: Entry) -> Iterator[Content]:
    if witness := hunt["witness"]:
        yield banner("bad", found_line(hunt))
        yield witness_panel(witness, command("Replay", hunt["replay"]))
        yield tag("h2", "A test to paste"), tag("pre", hunt["test"])
    elif hunt["undecided"]:
        yield banner("open", f"UNDECIDED: {hunt['undecided']}."), tag("p", hunt["explanation"])
    else:
        yield banner("good", f"Nothing was found in {hunt['tried']:,} tries. That is not a proof.")
        yield tag("p", hunt["explanation"])
    if hunt.get("worst_ratio"):
        yield tag("p", f"The worst cost/OPT that was found is {show(Fraction(hunt['worst_ratio']))}.")
    yield _notes(hunt["notes"])


def hunt_page(hunt: Entry) -> str:
    return page(f"A search against {hunt['subject']}", _hunt_parts(hunt))
