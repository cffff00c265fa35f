"""Loads and calls a user's conjecture, matcher or program, and shows a run to a conjecture."""
