"""The proofs of this project's own results."""
