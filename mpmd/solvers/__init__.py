"""SMT solvers, each in a process that can be ended."""
