"""Hypothesis strategies for instances. Importing this module imports Hypothesis."""

from .search.strategies import epsilons, instances, worst_cases

__all__ = ["epsilons", "instances", "worst_cases"]
