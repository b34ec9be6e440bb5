"""Training rows to the files of a CRF or a MaxEnt model."""

from collections.abc import Callable
from contextlib import AbstractContextManager

from lexicon.base import limits
from lexicon.base.chunks import OUTSIDE, are_chunk_tags, continues
from lexicon.base.errors import LexiconError
from lexicon.base.symbols import bare_tag, plain_label, refine
from lexicon.loglinear.fitting import Fit, fit_weights
from lexicon.loglinear.storage import pack
from lexicon.loglinear.templates import Template, columns_read
from lexicon.loglinear.vectors import JACKKNIFE_FOLDS, training_vectors
from lexicon.models.folder import FEATURES_FILE, MANIFEST, WEIGHTS_FILE, Files, manifest
from lexicon.streams.corpus import Corpus, sentences

Progress = Callable[[str, int], AbstractContextManager[Callable[[], object]]]


def _labels(corpus: Corpus, mark_ends: bool) -> list[list[str]]:
    """Marking each chunk's last token gives the model IOBES, whatever scheme it prints."""
    labels = []
    for rows in sentences(corpus):
        tags = [row[-1] for row in rows]
        ends = [
            mark_ends and tag != OUTSIDE and not continues(tag, after)
            for tag, after in zip(tags, [*tags[1:], ""])
        ]
        labels.append([refine(tag, "", "last") if end else plain_label(tag) for tag, end in zip(tags, ends)])
    return labels


def train_loglinear(
    corpus: Corpus,
    dev: Corpus | None,
    templates: list[Template],
    rare_threshold: int,
    fit: Fit,
    jobs: int,
    progress: Progress,
) -> Files:
    """A CRF if `fit.chain`. The token is column 1."""
    tags = {row[-1] for row in corpus if row}
    mark_ends = fit.chain and are_chunk_tags(tags)
    gold = _labels(corpus, mark_ends)
    labels = sorted(
        {label for sentence in gold for label in sentence}, key=lambda label: (bare_tag(label), label)
    )
    if len(labels) > limits.LOG_LINEAR_LABELS:
        raise LexiconError(
            f"{len(labels)} labels, and this model holds {limits.LOG_LINEAR_LABELS}; use train-hmm"
        )
    numbers = {label: number for number, label in enumerate(labels)}

    def numbered(sequences: list[list[str]]) -> list[list[int]]:
        return [[numbers.get(label, -1) for label in sentence] for sentence in sequences]

    with progress("features", JACKKNIFE_FOLDS) as step:
        vectors = training_vectors(corpus, templates, rare_threshold, jobs, step)
    space = vectors.space
    held_out = (vectors.for_new_text(dev), numbered(_labels(dev, mark_ends))) if dev else None
    with progress("iterations", fit.iterations) as step:
        examples = vectors.tables, numbered(gold)
        rows, transitions = fit_weights(examples, held_out, space.size(), len(labels), fit, jobs, step)
    features = ((*path, rows[node]) for node, path in enumerate(space.paths()) if node in rows)
    last_inputs = [row[columns_read(templates) - 1] in tags for row in corpus if row]
    reads_tags = 2 * sum(last_inputs) > len(last_inputs)
    names, weights = pack(labels, space, sorted(vectors.vocabulary), features, transitions, reads_tags)
    kind = "crf" if fit.chain else "maxent"
    return {MANIFEST: manifest(kind), FEATURES_FILE: names, WEIGHTS_FILE: weights, **vectors.hmm_files}
