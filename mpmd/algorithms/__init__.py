"""`algorithm.py` is the one interface. Every other file here that defines ALGORITHM is a built-in algorithm."""
