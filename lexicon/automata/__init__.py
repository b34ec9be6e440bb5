"""OpenFst files: read fast into flat arrays, built with pynini."""
