"""A corpus's features, as a table with a row for each token and a column for each template."""

from array import array
from collections import Counter
from typing import NamedTuple

from lexicon.base.workers import ordered_map
from lexicon.evaluation.heldout import Folds
from lexicon.hmm.model import Hmm
from lexicon.hmm.recipe import choose_recipe
from lexicon.hmm.training import train_hmm
from lexicon.loglinear.extractor import FeatureSpace
from lexicon.loglinear.model import make_extractor
from lexicon.loglinear.templates import Template, needs_hmm
from lexicon.models.files import Files, ModelFiles
from lexicon.models.resources import ONE_QUIET_CORE, Resources
from lexicon.streams.corpus import Corpus, corpus_cursor, sentence_count, sentences

JACKKNIFE_FOLDS = 10


def _extract(space: FeatureSpace, hmm_files: Files, corpus: Corpus) -> list["array[int]"]:
    """Each sentence's part of the table. The tags may be empty, and then give no features."""
    extractor = make_extractor(space, Hmm(ModelFiles(hmm_files)) if hmm_files else None)
    cursor = corpus_cursor(corpus)
    tables = []
    for sentence in sentences(corpus):
        cursor.advance()
        tags = [example.tag for example in sentence]
        tables.append(extractor.features(cursor, tags if any(tags) else None))
    return tables


class Vectors(NamedTuple):
    space: FeatureSpace
    tables: list["array[int]"]
    vocabulary: Counter[str]
    # The HMM whose guesses are features, if any are.
    hmm_files: Files

    def for_new_text(self, corpus: Corpus) -> list["array[int]"]:
        """Its tables, with only the features that training had."""
        self.space.growing = False
        return _extract(self.space, self.hmm_files, corpus)


def training_vectors(
    corpus: Corpus, templates: list[Template], rare_threshold: int, resources: Resources = ONE_QUIET_CORE
) -> Vectors:
    vocabulary = Counter([example.token for example in corpus if example.token])
    common: frozenset[str] = frozenset()
    if any(atom.attribute in ("rare", "common") for template in templates for atom in template.atoms):
        common = frozenset(word for word, count in vocabulary.items() if count >= rare_threshold)
    space = FeatureSpace(templates, common)
    if needs_hmm(templates):
        tables, hmm_files = _jackknifed(space, corpus, resources)
        return Vectors(space, tables, vocabulary, hmm_files)
    return Vectors(space, _extract(space, {}, corpus), vocabulary, {})


def _jackknifed(
    space: FeatureSpace, corpus: Corpus, resources: Resources
) -> tuple[list["array[int]"], Files]:
    """The tables, and the whole corpus's HMM. That is too sure of its own training data, so the guesses
    for each fold come from one trained on the other folds."""
    recipe = choose_recipe(corpus)
    count = min(JACKKNIFE_FOLDS, sentence_count(corpus))
    folds = Folds(corpus, count)
    by_fold = []
    with resources.progress("features", count) as step:
        # The last number is no fold's, so it leaves nothing out.
        hmms = ordered_map(
            lambda fold: train_hmm(folds.outside(fold) or corpus, recipe=recipe),
            range(count + 1),
            resources.jobs,
        )
        for fold in range(count):
            by_fold.append(iter(_extract(space, next(hmms), folds.inside(fold))))
            step()
        (whole,) = hmms
    return [next(by_fold[fold]) for fold in folds.of_sentence], whole
