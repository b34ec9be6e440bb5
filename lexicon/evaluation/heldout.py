"""Scores a model on held-out sentences, and makes the folds of a cross-validation."""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate

from lexicon.evaluation.scores import compare, has_chunks, overall, tag_tallies
from lexicon.search.decoder import Decoder
from lexicon.streams.corpus import Corpus, corpus_bytes
from lexicon.streams.cursor import Cursor

STRETCHES_PER_FOLD = 20


def fold_numbers(corpus: Corpus, count: int) -> list[int]:
    """Each row's fold. Stretches of sentences are dealt out in turn: a stretch keeps a document's
    words together, as new text does, and dealing evens out a corpus that is sorted by topic."""
    total = corpus.count(())
    stretches = min(total, count * STRETCHES_PER_FOLD)
    sentence_numbers = accumulate((not row for row in corpus[:-1]), initial=0)
    return [sentence * stretches // total % count for sentence in sentence_numbers]


def folds(corpus: Corpus, count: int) -> Iterator[tuple[Corpus, Corpus]]:
    """The rest of the corpus, and the fold, for each fold."""
    numbers = fold_numbers(corpus, count)
    for fold in range(count):
        rest = [row for row, number in zip(corpus, numbers) if number != fold]
        yield rest, [row for row, number in zip(corpus, numbers) if number == fold]


def predict(decoder: Decoder, corpus: Corpus) -> list[str]:
    """A tag for each row, and an empty one after each sentence."""
    cursor = Cursor(corpus_bytes(corpus))
    tags = []
    while cursor.advance():
        tags += [*decoder.best_tags(cursor), ""]
    return tags


def accuracy_and_f1(corpus: Corpus, predicted: list[str]) -> tuple[float, float | None]:
    gold = [row[-1] if row else "" for row in corpus]
    pairs = Counter(pair for pair in zip(gold, predicted) if pair[0])
    f1 = overall(compare(gold, predicted).chunk_tallies()).f1 if has_chunks(pairs) else None
    return overall(tag_tallies(pairs)).recall, f1
