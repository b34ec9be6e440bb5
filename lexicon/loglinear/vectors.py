"""A corpus's features, as a table with a row for each token and a column for each template."""

from array import array
from collections import Counter
from typing import NamedTuple

from lexicon.base.chunks import are_bare_types, are_chunk_tags
from lexicon.base.workers import ordered_map
from lexicon.evaluation.heldout import Folds
from lexicon.hmm.model import Hmm
from lexicon.hmm.recipe import choose_recipe
from lexicon.hmm.training import train_hmm
from lexicon.loglinear.attributes import ASPECTS, GUESSES, RELATIVES
from lexicon.loglinear.class_tables import merged
from lexicon.loglinear.knowledge import Knowledge
from lexicon.loglinear.model import make_extractor
from lexicon.loglinear.parts import aspects
from lexicon.loglinear.settings import GUIDE_BEAM_FOR_FEW_TAGS, GUIDE_BEAM_FOR_MANY_TAGS, FeatureSettings
from lexicon.loglinear.space import FeatureSpace
from lexicon.loglinear.standard import MANY_TAGS
from lexicon.loglinear.templates import Template, needs_hmm
from lexicon.models.files import Files, ModelFiles
from lexicon.models.resources import ONE_QUIET_CORE, Resources
from lexicon.streams.corpus import Corpus, corpus_cursor, sentence_count, sentences

JACKKNIFE_FOLDS = 10


class Tables(NamedTuple):
    """For each sentence, its part of the table; and its guide's `opinions`, if that sums."""

    features: list["array[int]"]
    opinions: list["array[int]"]


class Grading(NamedTuple):
    """How a CRF's guide sums."""

    # The tags, as its opinions number them.
    tags: list[str]
    beam: float


def choose_grading(tags: Counter[str]) -> Grading:
    """Chunk tags stay open for long, however few they are."""
    are_few = len(tags) <= MANY_TAGS and not (are_chunk_tags(tags) or are_bare_types(tags))
    return Grading(sorted(tags), GUIDE_BEAM_FOR_FEW_TAGS if are_few else GUIDE_BEAM_FOR_MANY_TAGS)


def _extract(space: FeatureSpace, hmm_files: Files, corpus: Corpus, grading: Grading | None) -> Tables:
    """The tags may be empty, and then give no features."""
    hmm = Hmm(ModelFiles(hmm_files)) if hmm_files else None
    extractor = make_extractor(space, hmm, beam=grading.beam if grading else None)
    guide = extractor.guide
    places = {tag: place for place, tag in enumerate(grading.tags if grading else [])}
    numbers = [places[tag] for tag in guide.tags] if guide and grading else []
    reads_tags = any(template.is_history for template in space.templates)
    cursor = corpus_cursor(corpus)
    tables = Tables([], [])
    for sentence in sentences(corpus):
        cursor.advance()
        tags = [example.tag for example in sentence] if reads_tags else []
        tables.features.append(extractor.features(cursor, tags if any(tags) else None))
        if guide and grading:
            tables.opinions.append(guide.opinions(len(sentence), numbers))
    return tables


class Vectors(NamedTuple):
    space: FeatureSpace
    tables: Tables
    vocabulary: Counter[str]
    # The HMM whose guesses are features, if any are.
    hmm_files: Files
    # None, if the guide takes the best path.
    grading: Grading | None

    def for_new_text(self, corpus: Corpus) -> Tables:
        """Its tables, with only the features that training had."""
        self.space.growing = False
        return _extract(self.space, self.hmm_files, corpus, self.grading)


def training_vectors(
    corpus: Corpus,
    templates: list[Template],
    settings: FeatureSettings,
    grading: Grading | None,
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
        tables, hmm_files = _jackknifed(space, corpus, grading, resources)
        return Vectors(space, tables, vocabulary, hmm_files, grading)
    return Vectors(space, _extract(space, {}, corpus, None), vocabulary, {}, None)


def _jackknifed(
    space: FeatureSpace, corpus: Corpus, grading: Grading | None, resources: Resources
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
            by_fold.append(_extract(space, next(hmms), folds.inside(fold), grading))
            step()
        (whole,) = hmms

    def in_order(lists: list[list["array[int]"]]) -> list["array[int]"]:
        supplies = list(map(iter, lists))
        return [next(supplies[fold]) for fold in folds.of_sentence] if any(lists) else []

    features = in_order([tables.features for tables in by_fold])
    return Tables(features, in_order([tables.opinions for tables in by_fold])), whole
