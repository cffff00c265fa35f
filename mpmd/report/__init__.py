"""Renders results as text and Markdown."""
