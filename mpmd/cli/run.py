"""`mpmd run`."""

import argparse

from .. import api
from ..report.text import aligned, cost_rows, instance_line, match_lines, wrapped
from ..suite.verdicts import EXPECTED
from .common import Answer, add_file_arguments, load_file, schedule_document

HELP = "match the requests of an instance file or a log, and price the result"
add_arguments = add_file_arguments


def execute(arguments: argparse.Namespace) -> Answer:
    loaded, algorithm = load_file(arguments), arguments.algorithm or "alg"
    schedule = api.run(loaded.instance, algorithm=algorithm, ties=arguments.ties or loaded.witness.get("ties", "first"))
    lines = [*map(wrapped, loaded.notes), instance_line(loaded.instance, algorithm)]
    lines += [*match_lines(schedule, dated=loaded.dated), "", *aligned(cost_rows(schedule))]
    return Answer(EXPECTED, schedule_document(schedule, loaded), "\n".join(lines))
