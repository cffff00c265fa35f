"""The published bounds of the algorithms that the paper compares itself with."""
