"""Silver data: sentences that another tagger has labelled, which count for less than the gold ones."""

import random
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from lexicon.corpus.examples import (
    BOUNDARY,
    Corpus,
    Example,
    sentences,
)

# Each gold sentence counts as this many silver ones. On dev data, a weight of 1 was about as good with silver
# data from the same domain, and worse with data from another. Larger weights were mostly worse.
GOLD_WEIGHT = 2
# Only about this many words are kept in their sentences, which bounds the time and the memory of training.
SAMPLE_WORDS = 1_000_000
# A longer sentence is cut up for sampling. It is probably a file that has no empty lines.
LONGEST_SENTENCE = 1000


class Silver(NamedTuple):
    # Whole sentences, in their order. They teach a tagger about context, as well as about their words.
    sample: Corpus
    # The words of the other sentences. They teach only which tags each word has.
    others: Mapping[Example, int] = {}
    # The size and the checksum of all the silver data, for the model's provenance.
    facts: Mapping[str, str] = {}


NO_SILVER = Silver([])


def sample_silver(corpus: Corpus, most_words: int = SAMPLE_WORDS) -> Silver:
    """If the data is too large, sample its sentences at random, with a fixed seed."""
    words = len(corpus) - corpus.count(BOUNDARY)
    if words <= most_words:
        return Silver(corpus)
    chooser = random.Random(0)
    sample: Corpus = []
    others: Counter[Example] = Counter()
    for sentence in sentences(corpus):
        for start in range(0, len(sentence), LONGEST_SENTENCE):
            stretch = sentence[start : start + LONGEST_SENTENCE]
            if chooser.random() * words < most_words:
                sample += [*stretch, BOUNDARY]
            else:
                others.update(stretch)
    return Silver(sample, others)
