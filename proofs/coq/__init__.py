"""The proofs as a Coq project. Coq checks what is written here, so the exporter needs no trust."""
