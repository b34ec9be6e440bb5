"""Trains and runs the parts of a model together: its tokeniser, its tagger and its lemmatiser."""
