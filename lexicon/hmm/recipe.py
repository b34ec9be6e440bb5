"""A whole HMM from training rows, and the choice of its settings from the data."""

from collections import Counter, defaultdict
from typing import NamedTuple

from lexicon.base.chunks import OUTSIDE, are_chunk_tags
from lexicon.base.workers import ordered_map
from lexicon.hmm.emissions.lexicalize import Lexicalization
from lexicon.hmm.emissions.probabilities import emission_table
from lexicon.hmm.emissions.transducer import compile_lexicon
from lexicon.hmm.ngram.acceptor import compile_acceptor
from lexicon.hmm.ngram.counts import count_ngrams
from lexicon.hmm.ngram.smoothing import Smoothing, smooth
from lexicon.models.folder import LEXICON_FILE, LM_FILE, Files
from lexicon.streams.corpus import Corpus


class Recipe(NamedTuple):
    lexicalization: Lexicalization = Lexicalization()
    unknown: str = "uniform"
    cutoff: int = 0
    smoothing: Smoothing = Smoothing()


def choose_recipe(corpus: Corpus) -> Recipe:
    """The thresholds were set on development data in several languages; see docs/methods.md."""
    tags = Counter([row[-1] for row in corpus if row])
    tokens = tags.total()
    # A word earns states of its own only if the data can fill them.
    top = min(200, tokens // 100)
    if not are_chunk_tags(tags):
        smoothing = Smoothing(3, "blended") if tokens >= 50_000 else Smoothing(2, "blended", witten_bell_k=4)
        return Recipe(
            Lexicalization(top=top, capitals=True), "suffix", 0, smoothing._replace(tag_backoff=True)
        )
    outside = (OUTSIDE,) if OUTSIDE in tags else ()
    # Slots and names lie among O words, which are then their context. Phrases cover the text.
    sparse = 3 * tags[OUTSIDE] >= tokens
    words = Lexicalization(tags=outside, top=min(top, 30) if sparse else top, min_count=2, capitals=True)
    return Recipe(words, "suffix", 0, Smoothing(4 if sparse else 3, "kneser_ney", tag_backoff=True))


class Training:
    """A corpus with its tags made into labels, ready for either half of the model."""

    def __init__(self, corpus: Corpus, lexicalization: Lexicalization, column: int = 0) -> None:
        rows = Counter(corpus)
        label = lexicalization.labeller(rows, column)
        labels = {row: label(row) if row else "" for row in rows}
        self.labels = list(map(labels.__getitem__, corpus))
        self.counts: dict[tuple[str, str], float] = defaultdict(float)
        for row, count in rows.items():
            if row:
                self.counts[row[column], labels[row]] += count

    def lexicon(self, unknown: str, cutoff: int) -> bytes:
        return compile_lexicon(emission_table(self.counts, unknown, cutoff))

    def lm(self, smoothing: Smoothing) -> bytes:
        return compile_acceptor(smooth(count_ngrams([self.labels], smoothing.order), smoothing))


def train_hmm(corpus: Corpus, recipe: Recipe, column: int = 0, jobs: int = 1) -> Files:
    training = Training(corpus, recipe.lexicalization, column)

    def build(name: str) -> bytes:
        return (
            training.lm(recipe.smoothing)
            if name == LM_FILE
            else training.lexicon(recipe.unknown, recipe.cutoff)
        )

    names = LEXICON_FILE, LM_FILE
    return dict(zip(names, list(ordered_map(build, names, min(jobs, len(names))))))
