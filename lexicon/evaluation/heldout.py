"""Scores a model on held-out sentences, and makes the folds of a cross-validation."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from more_itertools import divide

from lexicon.corpus.examples import Corpus, corpus_cursor, sentence_count
from lexicon.evaluation.scores import compare, has_chunks, overall, tag_tallies
from lexicon.search.decoder import Decoder

STRETCHES_PER_FOLD = 20
# Never a real tag, so a sentence with no path counts as wrong.
NO_PATH = "\t"


class Split(NamedTuple):
    training: Corpus
    held_out: Corpus


class Score(NamedTuple):
    accuracy: float
    # None if the tags are not chunk tags.
    f1: float | None

    @property
    def main(self) -> float:
        return self.accuracy if self.f1 is None else self.f1


class Folds:
    """Stretches of sentences are dealt out in turn: a stretch keeps a document's words together, as new
    text does, and dealing evens out a corpus that is sorted by topic."""

    def __init__(self, corpus: Corpus, count: int, documents: Sequence[int] = ()) -> None:
        """If `documents` has the number of each one's first sentence, no document is divided."""
        self.corpus = corpus
        self.count = count
        total = sentence_count(corpus)
        self.of_sentence = _deal_documents(documents, total, count) if documents else _deal(total, count)
        sentence_numbers = accumulate((not example.token for example in corpus[:-1]), initial=0)
        self.of_example = [self.of_sentence[sentence] for sentence in sentence_numbers] if corpus else []

    def inside(self, fold: int) -> Corpus:
        return [example for example, number in zip(self.corpus, self.of_example) if number == fold]

    def outside(self, fold: int) -> Corpus:
        return [example for example, number in zip(self.corpus, self.of_example) if number != fold]


def _deal(sentences: int, count: int) -> list[int]:
    stretches = min(sentences, count * STRETCHES_PER_FOLD)
    return [sentence * stretches // sentences % count for sentence in range(sentences)]


def _deal_documents(starts: Sequence[int], sentences: int, count: int) -> list[int]:
    """Documents vary in length, so each stretch of them goes to the fold that is smallest so far."""
    sizes = [0] * count
    folds: list[int] = []
    lengths = [end - start for start, end in pairwise([*starts, sentences])]
    for stretch in map(sum, divide(min(len(starts), count * STRETCHES_PER_FOLD), lengths)):
        fold = sizes.index(min(sizes))
        sizes[fold] += stretch
        folds += [fold] * stretch
    return folds


def cross_validation(corpus: Corpus, count: int) -> list[Split]:
    folds = Folds(corpus, count)
    return [Split(folds.outside(fold), folds.inside(fold)) for fold in range(count)]


def predict(decoder: Decoder, corpus: Corpus) -> list[str]:
    """A tag for each example, and an empty one after each sentence."""
    cursor = corpus_cursor(corpus)
    tags = []
    while cursor.advance():
        tags += [*decoder.best_tags(cursor), ""]
    return tags


def score_of(corpus: Corpus, predicted: list[str]) -> Score:
    gold = [example.tag for example in corpus]
    pairs = Counter((truth, guess) for truth, guess in zip(gold, predicted) if truth)
    f1 = overall(compare(gold, predicted).chunk_tallies()).f1 if has_chunks(pairs) else None
    return Score(overall(tag_tallies(pairs)).recall, f1)
