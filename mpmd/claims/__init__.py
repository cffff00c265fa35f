"""One claim a file, in the folders `paper`, `errata`, `beyond` and `implementation`."""
