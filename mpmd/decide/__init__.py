"""Decides a user's conjecture, or finds a firing rule's worst ratio, on every instance of a given size."""
