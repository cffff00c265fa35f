"""The largest ALG_OFF/OPT at a given size, between a witness and a certificate; and the exponent of its growth."""
