"""Results that several proofs share. Nothing here is trusted: a wrong line makes a step fail."""
