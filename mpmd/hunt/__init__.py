"""Hunts for counterexamples: to built-in claims, to users' conjectures and to users' matchers."""
