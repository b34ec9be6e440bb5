"""A corpus's features, as a table with a row for each token and a column for each template."""

from array import array
from collections import Counter
from typing import NamedTuple

from lexicon.base.workers import ordered_map
from lexicon.evaluation.heldout import Folds
from lexicon.hmm.model import Hmm
from lexicon.hmm.recipe import choose_recipe
from lexicon.hmm.training import train_hmm
from lexicon.loglinear.attributes import ASPECTS, GUESSES, RELATIVES
from lexicon.loglinear.class_tables import merged
from lexicon.loglinear.extractor import FeatureSpace
from lexicon.loglinear.knowledge import Knowledge
from lexicon.loglinear.model import make_extractor
from lexicon.loglinear.parts import aspects
from lexicon.loglinear.settings import FeatureSettings
from lexicon.loglinear.templates import Template, needs_hmm
from lexicon.models.files import Files, ModelFiles
from lexicon.models.resources import ONE_QUIET_CORE, Resources
from lexicon.streams.corpus import Corpus, corpus_cursor, sentence_count, sentences

JACKKNIFE_FOLDS = 10


class Tables(NamedTuple):
    """For each sentence, its part of the table; and its guide's `opinions`, if that sums."""

    features: list["array[int]"]
    opinions: list["array[int]"]


def _extract(space: FeatureSpace, hmm_files: Files, corpus: Corpus, graded: list[str]) -> Tables:
    """The tags may be empty, and then give no features."""
    extractor = make_extractor(space, Hmm(ModelFiles(hmm_files)) if hmm_files else None, sums=bool(graded))
    guide = extractor.guide
    places = {tag: place for place, tag in enumerate(graded)}
    numbers = [places[tag] for tag in guide.tags] if guide and graded else []
    reads_tags = any(template.is_history for template in space.templates)
    cursor = corpus_cursor(corpus)
    tables = Tables([], [])
    for sentence in sentences(corpus):
        cursor.advance()
        tags = [example.tag for example in sentence] if reads_tags else []
        tables.features.append(extractor.features(cursor, tags if any(tags) else None))
        if guide and graded:
            tables.opinions.append(guide.opinions(len(sentence), numbers))
    return tables


class Vectors(NamedTuple):
    space: FeatureSpace
    tables: Tables
    vocabulary: Counter[str]
    # The HMM whose guesses are features, if any are.
    hmm_files: Files
    # The tags, as the guide's opinions number them; empty if it takes the best path.
    graded: list[str]

    def for_new_text(self, corpus: Corpus) -> Tables:
        """Its tables, with only the features that training had."""
        self.space.growing = False
        return _extract(self.space, self.hmm_files, corpus, self.graded)


def training_vectors(
    corpus: Corpus,
    templates: list[Template],
    settings: FeatureSettings,
    graded: list[str],
    resources: Resources = ONE_QUIET_CORE,
) -> Vectors:
    vocabulary = Counter([example.token for example in corpus if example.token])
    common: frozenset[str] = frozenset()
    asked = {atom.attribute for template in templates for atom in template.atoms}
    if asked & {"rare", "common"}:
        common = frozenset(word for word, count in vocabulary.items() if count >= settings.rare_threshold)
    reads_aspects = asked & {*GUESSES[1:], *RELATIVES[1:]}
    pieces = (
        aspects(sorted({example.tag for example in set(corpus) if example.token}), ASPECTS)
        if reads_aspects
        else {}
    )
    space = FeatureSpace(templates, Knowledge(common, merged(settings.classes), pieces))
    if needs_hmm(templates):
        tables, hmm_files = _jackknifed(space, corpus, graded, resources)
        return Vectors(space, tables, vocabulary, hmm_files, graded)
    return Vectors(space, _extract(space, {}, corpus, []), vocabulary, {}, [])


def _jackknifed(
    space: FeatureSpace, corpus: Corpus, graded: list[str], resources: Resources
) -> tuple[Tables, Files]:
    """The tables, and the whole corpus's HMM. That is too sure of its own training data, so the guesses
    for each fold come from one trained on the other folds."""
    # The CRF is not held to the guesses for names, so it has no use for wide ones.
    recipe = choose_recipe(corpus)._replace(unknown="suffix")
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
            by_fold.append(_extract(space, next(hmms), folds.inside(fold), graded))
            step()
        (whole,) = hmms

    def in_order(lists: list[list["array[int]"]]) -> list["array[int]"]:
        supplies = list(map(iter, lists))
        return [next(supplies[fold]) for fold in folds.of_sentence] if any(lists) else []

    features = in_order([tables.features for tables in by_fold])
    return Tables(features, in_order([tables.opinions for tables in by_fold])), whole
