"""Gathers evidence into verdicts and results."""
