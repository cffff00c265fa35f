"""The claims of Azar and Jacob-Fanani, in exact form."""
