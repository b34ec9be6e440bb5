"""Limits and biases on the search: allowed tags, gazetteers and grammars."""
