"""The libraries of the `neural` extra, which nothing outside this package needs."""

import gc
import os
from importlib.util import find_spec

from lexicon.base.errors import LexiconError

_LIBRARIES = ("torch", "transformers", "huggingface_hub", "safetensors", "numpy", "scipy")


def require_torch() -> None:
    """Check that the libraries are installed, and prepare for their import."""
    if not all(map(find_spec, _LIBRARIES)):
        advice = "install lexicon-tagger[neural], for example with pip install '.[neural]' in its checkout"
        raise LexiconError(f"a neural tagger needs PyTorch and transformers; {advice}")
    # The tools turn the garbage collector off, but these libraries make reference cycles.
    gc.enable()
    # With threads of its own, the tokenizers library would print a warning whenever a worker is forked.
    os.environ.setdefault("TOKENIZERS_PARALLELISM", "false")
    # PyTorch keeps a compiled routine for each shape of batch. With the default of 1,024 shapes, memory
    # grows by hundreds of megabytes. A small cache is 4% slower.
    for name in "ONEDNN_PRIMITIVE_CACHE_CAPACITY", "LRU_CACHE_CAPACITY":
        os.environ.setdefault(name, "16")
