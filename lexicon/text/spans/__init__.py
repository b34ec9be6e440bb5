"""Chunk tags as spans of the text that they were found in."""
