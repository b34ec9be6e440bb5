"""A corpus's features, as a table with a row for each token and a column for each template."""

from array import array
from collections import Counter
from typing import NamedTuple

from lexicon.base.workers import ordered_map
from lexicon.corpus.examples import Corpus, corpus_cursor, sentence_count, sentences
from lexicon.corpus.side_data import SideData
from lexicon.evaluation.heldout import Folds
from lexicon.features.attributes import ASPECTS, GUESSES, RELATIVES
from lexicon.features.class_tables import merged
from lexicon.features.extractor import Extractor
from lexicon.features.settings import FeatureSettings
from lexicon.features.space import FeatureSpace
from lexicon.features.tag_parts import aspects
from lexicon.features.templates import Template, needs_hmm
from lexicon.features.word_data import WordData
from lexicon.hmm.model import Hmm
from lexicon.hmm.recipe import choose_recipe
from lexicon.hmm.training import train_hmm
from lexicon.models.files import Files, ModelFiles
from lexicon.models.resources import ONE_QUIET_CORE, Resources

JACKKNIFE_FOLDS = 10


class FeatureTables(NamedTuple):
    """For each sentence: its rows of the feature table, and any `graded_tags` of the pruning pass."""

    features: list["array[int]"]
    graded_tags: list["array[int]"]


class Grading(NamedTuple):
    """The settings of a CRF's pruning pass."""

    # All tags, in the order that numbers them in `graded_tags`.
    tags: list[str]
    beam: float


def _extract(space: FeatureSpace, hmm_files: Files, corpus: Corpus, grading: Grading | None) -> FeatureTables:
    """The tags may be empty, and then give no features."""
    hmm = Hmm(ModelFiles(hmm_files)) if hmm_files else None
    extractor = Extractor(space, hmm, 0, None, grading.beam if grading else None)
    pruning_pass = extractor.pruning_pass
    places = {tag: place for place, tag in enumerate(grading.tags if grading else [])}
    numbers = [places[tag] for tag in pruning_pass.tags] if pruning_pass and grading else []
    reads_tags = any(template.is_history for template in space.templates)
    cursor = corpus_cursor(corpus)
    tables = FeatureTables([], [])
    for sentence in sentences(corpus):
        cursor.advance()
        tags = [example.tag for example in sentence] if reads_tags else []
        tables.features.append(extractor.features(cursor, tags if any(tags) else None))
        if pruning_pass and grading:
            tables.graded_tags.append(pruning_pass.graded_tags(len(sentence), numbers))
    return tables


class Vectors(NamedTuple):
    space: FeatureSpace
    tables: FeatureTables
    vocabulary: Counter[str]
    # The HMM whose guesses are features, if any are.
    hmm_files: Files
    # None if the HMM gives only its best path.
    grading: Grading | None

    def for_new_text(self, corpus: Corpus) -> FeatureTables:
        """The tables of another corpus, restricted to the features that training saw."""
        self.space.growing = False
        return _extract(self.space, self.hmm_files, corpus, self.grading)


def training_vectors(
    corpus: Corpus,
    templates: list[Template],
    settings: FeatureSettings,
    grading: Grading | None,
    resources: Resources = ONE_QUIET_CORE,
) -> Vectors:
    """The tables have the corpus's sentences, and then those of the sample of any silver data."""
    whole = corpus + settings.side.silver.sample
    vocabulary = Counter([example.token for example in whole if example.token])
    common: frozenset[str] = frozenset()
    asked = {atom.attribute for template in templates for atom in template.atoms}
    if asked & {"rare", "common"}:
        common = frozenset(word for word, count in vocabulary.items() if count >= settings.rare_threshold)
    reads_aspects = asked & {*GUESSES[1:], *RELATIVES[1:]}
    tags = {example.tag for example in set(whole) if example.token} if reads_aspects else set()
    pieces = aspects(sorted(tags), ASPECTS) if tags else {}
    space = FeatureSpace(templates, WordData(common, merged(settings.side.classes), pieces))
    if needs_hmm(templates):
        tables, hmm_files = _jackknifed(space, corpus, settings.side, grading, resources)
        return Vectors(space, tables, vocabulary, hmm_files, grading)
    return Vectors(space, _extract(space, {}, whole, None), vocabulary, {}, None)


def _jackknifed(
    space: FeatureSpace, corpus: Corpus, side: SideData, grading: Grading | None, resources: Resources
) -> tuple[FeatureTables, Files]:
    """The tables, and the HMM of the whole corpus. An HMM is overconfident on its own training data, so the
    guesses for each fold come from an HMM that is trained on the other folds.
    """
    # The CRF never prunes chunk tags, so it does not need the `wide` guesses for unknown words.
    recipe = choose_recipe(corpus + side.silver.sample)._replace(unknown="suffix")
    count = min(JACKKNIFE_FOLDS, sentence_count(corpus) + sentence_count(side.silver.sample))
    gold, silver = Folds(corpus, count), Folds(side.silver.sample, count)

    def hmm_without(fold: int) -> Files:
        own = side._replace(silver=side.silver._replace(sample=silver.outside(fold)))
        return train_hmm(gold.outside(fold) or corpus, side=own, recipe=recipe)

    by_fold = []
    with resources.progress("features", count) as step:
        # The last number matches no fold, so that HMM is trained on everything.
        hmms = ordered_map(hmm_without, range(count + 1), resources.jobs)
        for fold in range(count):
            by_fold.append(_extract(space, next(hmms), gold.inside(fold) + silver.inside(fold), grading))
            step()
        (whole,) = hmms

    def in_order(lists: list[list["array[int]"]]) -> list["array[int]"]:
        supplies = list(map(iter, lists))
        return [next(supplies[fold]) for fold in gold.of_sentence + silver.of_sentence] if any(lists) else []

    features = in_order([tables.features for tables in by_fold])
    return FeatureTables(features, in_order([tables.graded_tags for tables in by_fold])), whole
