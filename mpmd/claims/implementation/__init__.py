"""Claims that this package's own routes agree with each other."""
