"""Statements as the paper prints them, each expected to be refuted."""
