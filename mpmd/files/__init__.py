"""Instance files, witnesses and logs."""
