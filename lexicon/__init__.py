"""A trainable sequence tagger made of small Unix filters."""

__version__ = "0.1.0"
