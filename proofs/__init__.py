"""Machine-checked proofs of the claims. docs/proof.md walks through them."""
