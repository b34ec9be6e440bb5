"""Training rows to the files of a CRF or a MaxEnt model."""

from collections.abc import Container

from lexicon.base import limits
from lexicon.base.chunks import are_chunk_tags, continues, is_inside
from lexicon.base.errors import LexiconError, Warn
from lexicon.base.symbols import bare_tag, plain_label, refine
from lexicon.loglinear.settings import CRF, MAXENT, Settings
from lexicon.loglinear.standard import MANY_TAGS, load_templates
from lexicon.loglinear.storage import Outline
from lexicon.loglinear.templates import Template, columns_read
from lexicon.loglinear.vectors import choose_grading, training_vectors
from lexicon.models.files import Files
from lexicon.models.resources import Resources
from lexicon.streams.corpus import Corpus, sentences, tag_counts


def train_crf(corpus: Corpus, resources: Resources) -> Files:
    return train_loglinear(corpus, resources, CRF)


def train_maxent(corpus: Corpus, resources: Resources) -> Files:
    return train_loglinear(corpus, resources, MAXENT)


def train_loglinear(
    corpus: Corpus, resources: Resources, settings: Settings, dev: Corpus | None = None
) -> Files:
    """With `dev`, the weights are those of the iteration that is best on it."""
    try:
        from lexicon.loglinear import chain_fitting, fitting, packing
        from lexicon.loglinear.tokens import as_tokens
    except ImportError:
        raise LexiconError(
            "training needs NumPy, SciPy and threadpoolctl; install lexicon-tagger[learn], "
            "as by pip install '.[learn]' in its checkout"
        ) from None
    templates = _usable_templates(settings, corpus, resources.warn)
    for table in settings.features.classes:
        if doubt := table.doubt({example.token for example in corpus}):
            resources.warn(doubt)
    tags = tag_counts(corpus)
    labelling = _Labelling(corpus, mark_ends=settings.chain and are_chunk_tags(tags))
    grading = choose_grading(tags) if settings.chain else None
    vectors = training_vectors(corpus, templates, settings.features, grading, resources)
    features = vectors.space.size()
    training = as_tokens(vectors.tables, labelling.numbers(corpus))
    held_out = as_tokens(vectors.for_new_text(dev), labelling.numbers(dev)) if dev else None
    columns = columns_read(templates)
    outline = Outline(labelling.labels, sorted(vectors.vocabulary), _holds_tags(corpus, columns - 1, tags))
    with resources.progress("iterations", settings.iterations) as step:
        if grading:
            # Classes gain a little if every tag is scored, which only a small tag set can afford.
            outsees_guide = columns > 1 or (bool(settings.features.classes) and len(tags) <= MANY_TAGS)
            task = chain_fitting.Task(training, held_out, features, tags, outsees_guide)
            outline, fitted = chain_fitting.fit_crf(
                task, outline._replace(guide_beam=grading.beam), settings, step
            )
        else:
            labels = len(outline.labels)
            fitted = fitting.fit_maxent(training, held_out, features, labels, settings, resources.jobs, step)
    return packing.model_files(outline, vectors.space, fitted) | vectors.hmm_files


def _usable_templates(settings: Settings, corpus: Corpus, warn: Warn) -> list[Template]:
    source = settings.features.templates
    templates = load_templates(settings.features, corpus)
    if settings.chain and any(template.is_history for template in templates):
        warn("a CRF has its own transitions, so the templates that read tags are left out")
        templates = [template for template in templates if not template.is_history]
    if all(template.is_history for template in templates):
        raise LexiconError(f"{source}: no template reads the tokens; add one such as w: word[0]")
    return templates


def _holds_tags(corpus: Corpus, column: int, tags: Container[str]) -> bool:
    """Whether that input, of which the token is the first, is mostly tags."""
    found = [(token, *extras)[column] in tags for token, extras, _ in corpus if token]
    return 2 * sum(found) > len(found)


class _Labelling:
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
