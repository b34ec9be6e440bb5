"""A trainable sequence tagger made of small Unix filters. Only the names in `__all__` are public."""

from lexicon.api import Tagger, load
from lexicon.base.errors import LexiconError

__all__ = ["LexiconError", "Tagger", "__version__", "load"]
__version__ = "0.1.0"
