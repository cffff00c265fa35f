"""The proofs as a Coq project. Coq checks what is written here, so only `audit` and `compiling` need trust."""
