"""Lets code tell a `Symbolic` from other things without loading z3."""


class Varying:
    """A number that stands for many. It either takes part in an operation exactly, or refuses it."""
