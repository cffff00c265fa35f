"""A verification suite for online min-cost perfect matching with delays.

The names in `__all__` and in `mpmd.strategies` are the public API. Everything else may change.
"""

from .algorithms.algorithm import Algorithm, event_driven, rule, whole_input
from .algorithms.matcher.online import Matcher
from .algorithms.matcher.world import Arrival, World
from .api import check, load, optimum, run, run_literally, save, valid_runs, why_invalid
from .assertions import assert_conforms, assert_holds
from .files.options import LogOptions
from .model.errors import InputError, UndecidedError
from .model.families import appendix_a, appendix_b, greedy_line, lopsided
from .model.finite_metrics import Graph, Matrix
from .model.instance import Instance, Request
from .model.schedule import Match, Schedule
from .suite.audit import Audit
from .user_code.run_view import Run

__all__ = [
    "Algorithm",
    "Arrival",
    "Audit",
    "Graph",
    "InputError",
    "Instance",
    "LogOptions",
    "Match",
    "Matcher",
    "Matrix",
    "Request",
    "Run",
    "Schedule",
    "UndecidedError",
    "World",
    "appendix_a",
    "appendix_b",
    "assert_conforms",
    "assert_holds",
    "check",
    "event_driven",
    "greedy_line",
    "load",
    "lopsided",
    "optimum",
    "rule",
    "run",
    "run_literally",
    "save",
    "valid_runs",
    "whole_input",
    "why_invalid",
]
