"""Which pair goes first in a tie."""

from collections.abc import Callable

from ...model.errors import InputError, quoted

Priority = Callable[[int, int], tuple[int, ...]]
"""Ranks an (earlier, later) pair. Of the pairs that fire together, the least goes first."""

TIE_ORDERS: dict[str, Priority] = {
    "first": lambda earlier, later: (later, earlier),
    "last": lambda earlier, later: (-later, -earlier),
}


def tie_order(name: str) -> Priority:
    if not isinstance(name, str) or name not in TIE_ORDERS:
        raise InputError(f"unknown tie order {quoted(name)}; choose from {', '.join(TIE_ORDERS)}")
    return TIE_ORDERS[name]
