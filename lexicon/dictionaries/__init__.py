"""Dictionaries and morphological analysers, and what a model learns from them."""
