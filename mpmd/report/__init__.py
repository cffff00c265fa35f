"""Renders results as text, Markdown, HTML, JUnit XML and figures."""
