"""The manual's example files, installed as `mpmd_examples` so that `mpmd examples` can copy them."""
