"""A whole HMM from training rows, and the choice of its settings from the data."""

from collections import Counter, defaultdict
from typing import NamedTuple

from lexicon.emissions.lexicalize import Lexicalization
from lexicon.emissions.probabilities import emission_table
from lexicon.emissions.transducer import compile_lexicon
from lexicon.evaluation.chunks import OUTSIDE, are_chunk_tags
from lexicon.models.folder import LEXICON_FILE, LM_FILE, Files
from lexicon.ngram.acceptor import compile_acceptor
from lexicon.ngram.counts import count_ngrams
from lexicon.ngram.smoothing import Smoothing, smooth
from lexicon.streams.rows import Corpus, Row


class Recipe(NamedTuple):
    lexicalization: Lexicalization = Lexicalization()
    unknown: str = "uniform"
    cutoff: int = 0
    smoothing: Smoothing = Smoothing()


def choose_recipe(corpus: Corpus) -> Recipe:
    """The thresholds were set on development data in several languages; see docs/methods.md."""
    tags: Counter[str] = Counter()
    for row, count in Counter(corpus).items():
        if row:
            tags[row[-1]] += count
    tokens = tags.total()
    # A word earns states of its own only if the data can fill them.
    top = min(200, tokens // 100)
    if not are_chunk_tags(tags):
        smoothing = Smoothing(3 if tokens >= 50_000 else 2, "blended")
        return Recipe(Lexicalization(top=top, capitals=True), "suffix", 0, smoothing)
    outside = (OUTSIDE,) if OUTSIDE in tags else ()
    # Slots and names lie among O words, which are then their context. Phrases cover the text.
    sparse = 3 * tags[OUTSIDE] >= tokens
    words = Lexicalization(tags=outside, top=min(top, 30) if sparse else top, min_count=2, capitals=True)
    return Recipe(words, "suffix", 0, Smoothing(4 if sparse else 3, "kneser_ney"))


def _labels(corpus: Corpus, recipe: Recipe, column: int) -> tuple[Counter[Row], dict[Row, str]]:
    rows = Counter(corpus)
    label = recipe.lexicalization.labeller(rows, column)
    return rows, {row: label(row) if row else "" for row in rows}


def train_lexicon(corpus: Corpus, recipe: Recipe, column: int = 0) -> bytes:
    rows, labels = _labels(corpus, recipe, column)
    counts: dict[tuple[str, str], float] = defaultdict(float)
    for row, count in rows.items():
        if row:
            counts[row[column], labels[row]] += count
    return compile_lexicon(emission_table(counts, recipe.unknown, recipe.cutoff))


def train_lm(corpus: Corpus, recipe: Recipe, column: int = 0) -> bytes:
    _, labels = _labels(corpus, recipe, column)
    ngrams = count_ngrams([list(map(labels.__getitem__, corpus))], recipe.smoothing.order)
    return compile_acceptor(smooth(ngrams, recipe.smoothing))


def train_hmm(corpus: Corpus, recipe: Recipe, column: int = 0) -> Files:
    return {LEXICON_FILE: train_lexicon(corpus, recipe, column), LM_FILE: train_lm(corpus, recipe, column)}
