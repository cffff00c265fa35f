"""The exact largest ALG_OFF/OPT at a given size: a witness, and a solver's proof that nothing is larger."""
