"""Brill's tagger: the model, and the learning of its rules."""
