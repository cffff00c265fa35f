"""Names that other layers still import from here."""

from . import blind_earlier, blind_later, same_place
from .matcher.ties import TIE_ORDERS

__all__ = ["TIE_ORDERS", "TIME_BLIND_RULES"]

TIME_BLIND_RULES = {each.ALGORITHM.name: each.ALGORITHM.code for each in (blind_earlier, blind_later, same_place)}
