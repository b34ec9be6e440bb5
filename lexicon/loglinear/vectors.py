"""A corpus's features, as a table with a row for each token and a column for each template."""

from array import array
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from lexicon.base.workers import ordered_map
from lexicon.evaluation.heldout import fold_numbers
from lexicon.hmm.model import Hmm
from lexicon.hmm.recipe import choose_recipe, train_hmm
from lexicon.loglinear.extractor import Extractor, FeatureSpace
from lexicon.loglinear.model import make_extractor
from lexicon.loglinear.templates import Template, needs_hmm
from lexicon.models.folder import Files
from lexicon.streams.corpus import Corpus, corpus_bytes, sentences
from lexicon.streams.cursor import Cursor

JACKKNIFE_FOLDS = 10


def extract(extractor: Extractor, corpus: Corpus, tagged: bool = True) -> list["array[int]"]:
    """Each sentence's part of the table."""
    cursor = Cursor(corpus_bytes(corpus))
    tables = []
    for rows in sentences(corpus):
        cursor.advance()
        tables.append(extractor.features(cursor, [row[-1] for row in rows] if tagged else None))
    return tables


class Vectors(NamedTuple):
    space: FeatureSpace
    tables: list["array[int]"]
    vocabulary: Counter[str]
    # The HMM whose guesses are features, if any are.
    hmm_files: Files

    def for_new_text(self, corpus: Corpus, tagged: bool = True) -> list["array[int]"]:
        self.space.growing = False
        return extract(
            make_extractor(self.space, Hmm(self.hmm_files) if self.hmm_files else None), corpus, tagged
        )


def training_vectors(
    corpus: Corpus,
    templates: list[Template],
    rare_threshold: int,
    jobs: int = 1,
    step: Callable[[], object] = tuple,
) -> Vectors:
    """The token is column 1. An HMM is too sure of its own training data, so the guesses for each
    fold come from one trained on the other folds."""
    vocabulary = Counter([row[0] for row in corpus if row])
    asks = any(atom.attribute in ("rare", "common") for template in templates for atom in template.atoms)
    space = FeatureSpace(
        templates, frozenset(w for w, n in vocabulary.items() if asks and n >= rare_threshold)
    )
    if not needs_hmm(templates):
        return Vectors(
            space, extract(make_extractor(space, None), corpus, len(corpus[0]) > 1), vocabulary, {}
        )
    recipe = choose_recipe(corpus)
    count = min(JACKKNIFE_FOLDS, corpus.count(()))
    numbers = fold_numbers(corpus, count)

    def train_without(fold: int) -> Files:
        return train_hmm([row for row, number in zip(corpus, numbers) if number != fold] or corpus, recipe)

    hmms = ordered_map(train_without, range(count + 1), jobs)
    by_fold = []
    for fold in range(count):
        rows = [row for row, number in zip(corpus, numbers) if number == fold]
        by_fold.append(iter(extract(make_extractor(space, Hmm(next(hmms))), rows)))
        step()
    (whole,) = hmms
    tables = [next(by_fold[number]) for row, number in zip(corpus, numbers) if not row]
    return Vectors(space, tables, vocabulary, whole)
