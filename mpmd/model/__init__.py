"""Requests, metrics, exact numbers, schedules and the formulas that the proofs share."""
