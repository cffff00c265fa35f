"""Reads a log: its table, its columns, and the numbers and dates in its cells."""
