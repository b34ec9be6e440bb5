"""Scores for a tagger, and statistics of a corpus."""
