"""OPT: by exhaustive search, by two libraries, and at scale with a certificate."""
