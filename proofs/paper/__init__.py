"""The proofs of the paper's claims."""
