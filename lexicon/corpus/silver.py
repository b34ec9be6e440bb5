"""Silver data: sentences that another tagger has labelled, which count for less than the gold ones."""

import random
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn, quoted
from lexicon.base.ranking import ranked
from lexicon.corpus.examples import (
    BOUNDARY,
    Corpus,
    Example,
    TrainingData,
    input_count,
    read_corpus,
    sentences,
    tag_counts,
)
from lexicon.corpus.typos import without_typo_marks
from lexicon.rows.reader import Reader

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


def read_silver(reader: Reader, training: TrainingData) -> Corpus:
    if training.fields:
        reader = reader.with_fields(training.fields)
    return checked_silver(read_corpus(reader), training.corpus, reader.name, reader.warn)


def checked_silver(silver: Corpus, gold: Corpus, name: str, warn: Warn) -> Corpus:
    """Refuse silver data that has another tag set or other columns than the gold data."""
    if input_count(silver) != input_count(gold):
        found, wanted = input_count(silver), input_count(gold)
        cause = f"{found} columns come before the tag, and the training data has {wanted}"
        raise LexiconError(f"{name}: {cause}; make them alike")
    silver = without_typo_marks(silver)
    tags, known = tag_counts(silver), tag_counts(gold)
    new = Counter({tag: count for tag, count in tags.items() if tag not in known})
    if not new:
        return silver
    example = quoted(ranked(new)[0])
    cause = (
        f"{new.total()} of {tags.total()} words have a tag that the training data lacks, such as {example}"
    )
    if 2 * new.total() > tags.total():
        raise LexiconError(f"{name}: {cause}; label the silver data with a model of the same tag set")
    warn(f"{name}: {cause}; the model learns these tags too")
    return silver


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
