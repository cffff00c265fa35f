"""Real variables for lemmas about numbers, besides the model's u and v."""

from ..trusted.terms import REAL, variables

p, q, r, s, w, u1, u2, v1, v2, w1, w2 = variables("p q r s w u1 u2 v1 v2 w1 w2", REAL)
