"""An HMM's settings, and their choice from the data.

The thresholds were set on development data in several languages; see docs/methods.md.
"""

from collections import Counter
from typing import NamedTuple

from lexicon.corpus.examples import Corpus, tag_counts
from lexicon.hmm.emissions.lexicalize import Lexicalization
from lexicon.hmm.ngram.smoothing import Smoothing
from lexicon.tags.chunks import are_bare_types, are_chunk_tags, outside_among

# A word earns states of its own only if the data can fill them.
TOKENS_PER_LEXICALIZED_WORD = 100
MOST_LEXICALIZED_WORDS = 200
MOST_LEXICALIZED_AMONG_SLOTS = 30
# Chunks are slots or names if one token in this many is outside them.
SLOTS_FROM_ONE_OUTSIDE_IN = 3
# A smaller corpus gets bigrams, smoothed harder.
TOKENS_FOR_TRIGRAMS = 50_000


class Recipe(NamedTuple):
    lexicalization: Lexicalization = Lexicalization()
    unknown: str = "uniform"
    cutoff: int = 0
    smoothing: Smoothing = Smoothing()


def choose_recipe(corpus: Corpus) -> Recipe:
    tags = tag_counts(corpus)
    top = min(MOST_LEXICALIZED_WORDS, tags.total() // TOKENS_PER_LEXICALIZED_WORD)
    if are_chunk_tags(tags) or are_bare_types(tags):
        return _for_chunks(tags, top)
    return _for_plain_tags(tags.total(), top)


def _for_plain_tags(tokens: int, top: int) -> Recipe:
    if tokens >= TOKENS_FOR_TRIGRAMS:
        smoothing = Smoothing(order=3, method="blended", tag_backoff=True)
    else:
        smoothing = Smoothing(order=2, method="blended", witten_bell_k=4, tag_backoff=True)
    return Recipe(Lexicalization(top=top, capitals=True), "cased", smoothing=smoothing)


def _for_chunks(tags: Counter[str], top: int) -> Recipe:
    """Slots and names lie among O words, which are then their context. Phrases cover the text."""
    outside = outside_among(tags)
    are_slots = SLOTS_FROM_ONE_OUTSIDE_IN * tags[outside] >= tags.total()
    words = Lexicalization(
        tags=(outside,) if outside in tags else (),
        top=min(top, MOST_LEXICALIZED_AMONG_SLOTS) if are_slots else top,
        min_count=2,
        capitals=True,
    )
    smoothing = Smoothing(order=4 if are_slots else 3, method="kneser_ney", tag_backoff=True)
    return Recipe(words, "wide" if are_slots else "suffix", smoothing=smoothing)
