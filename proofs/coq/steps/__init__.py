"""A Coq proof for each step. z3 suggests small lemmas, Coq's tactics prove them, and resolution joins them."""
