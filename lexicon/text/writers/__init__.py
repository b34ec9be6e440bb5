"""The output formats of `tokenize`."""
