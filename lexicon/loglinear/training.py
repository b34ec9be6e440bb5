"""The steps of training that the CRF and the MaxEnt model share: labels, features and their arrays."""

from collections.abc import Container
from importlib import import_module
from typing import NamedTuple

from lexicon.base import limits
from lexicon.base.errors import LexiconError
from lexicon.base.symbols import bare_tag, plain_label, refine
from lexicon.corpus.examples import Corpus, sentence_count, sentences, tag_counts
from lexicon.corpus.side_data import SideData
from lexicon.diagnostics.side_files import check_class_table
from lexicon.features.settings import FeatureSettings
from lexicon.features.templates import Template, columns_read
from lexicon.features.vectors import Grading, training_vectors
from lexicon.loglinear.storage import ModelHeader
from lexicon.models.resources import Resources
from lexicon.tags.chunks import continues, is_inside

# With held-out data, training stops this many iterations after the best one.
PATIENCE = 10


class TrainingSettings(NamedTuple):
    features: FeatureSettings
    # The penalty is l2 / 2 times each weight squared.
    l2: float
    iterations: int

    def with_side_data(self, side: SideData) -> "TrainingSettings":
        return self._replace(features=self.features._replace(side=side))


def require_numpy() -> None:
    """Call this before importing the modules that fit weights."""
    try:
        for name in "numpy", "scipy", "threadpoolctl":
            import_module(name)
    except ImportError:
        advice = "install lexicon-tagger[learn], as by pip install '.[learn]' in its checkout"
        raise LexiconError(f"training needs NumPy, SciPy and threadpoolctl; {advice}") from None


class TrainingSet:
    """A corpus, and any held-out data, as arrays of features and labels."""

    def __init__(
        self,
        corpus: Corpus,
        dev: Corpus | None,
        templates: list[Template],
        settings: FeatureSettings,
        resources: Resources,
        grading: Grading | None = None,
        marks_chunk_ends: bool = False,
    ) -> None:
        from lexicon.loglinear.arrays import as_arrays

        if all(template.is_history for template in templates):
            advice = "add one such as w: word[0]"
            raise LexiconError(f"{settings.templates}: no template reads the tokens; {advice}")
        for table in settings.side.classes:
            check_class_table(
                table.classes, {example.token for example in corpus}, table.name, resources.warn
            )
        # The gold words come first, and then those of any silver data.
        self.gold_words = len(corpus) - sentence_count(corpus)
        whole = corpus + settings.side.silver.sample
        self.tags = tag_counts(whole)
        labelling = Labelling(whole, marks_chunk_ends)
        self.vectors = vectors = training_vectors(corpus, templates, settings, grading, resources)
        self.feature_count = vectors.space.size()
        self.training = as_arrays(vectors.tables, labelling.numbers(whole))
        self.dev = as_arrays(vectors.for_new_text(dev), labelling.numbers(dev)) if dev else None
        reads_tags = _holds_tags(corpus, columns_read(templates) - 1, self.tags)
        self.header = ModelHeader(labelling.labels, sorted(vectors.vocabulary), reads_tags)


def _holds_tags(corpus: Corpus, column: int, tags: Container[str]) -> bool:
    """Whether that input column mostly holds tags. The token is column 0."""
    found = [(token, *extras)[column] in tags for token, extras, _ in corpus if token]
    return 2 * sum(found) > len(found)


class Labelling:
    """A corpus's labels. Marking each chunk's last token gives the model IOBES, whatever scheme it prints."""

    def __init__(self, corpus: Corpus, mark_ends: bool) -> None:
        self.mark_ends = mark_ends
        found = {label for sentence in self._names(corpus) for label in sentence}
        if len(found) > limits.LOG_LINEAR_LABELS:
            raise LexiconError(
                f"{len(found)} labels, and this model holds {limits.LOG_LINEAR_LABELS}; use train-hmm"
            )
        self.labels = sorted(found, key=lambda label: (bare_tag(label), label))

    def _label(self, tag: str, following: str) -> str:
        ends_chunk = self.mark_ends and is_inside(tag) and not continues(tag, following)
        return refine(tag, "", "last") if ends_chunk else plain_label(tag)

    def _names(self, corpus: Corpus) -> list[list[str]]:
        tagged = ([example.tag for example in sentence] for sentence in sentences(corpus))
        return [list(map(self._label, tags, [*tags[1:], ""])) for tags in tagged]

    def numbers(self, corpus: Corpus) -> list[list[int]]:
        """Each sentence's labels, with -1 for one that training never saw."""
        numbers = {label: number for number, label in enumerate(self.labels)}
        return [[numbers.get(label, -1) for label in sentence] for sentence in self._names(corpus)]
