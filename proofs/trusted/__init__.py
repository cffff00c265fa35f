"""All that a sceptic must read: the language, the kernel, the axioms, the model and the statement of each claim."""
