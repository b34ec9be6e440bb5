"""Fits a CRF's weights by passes of AdaGrad over pruned lattices, and averages the passes."""

from collections.abc import Callable

import numpy as np

from lexicon.corpus.silver import GOLD_WEIGHT
from lexicon.crf.gradient import Hyperparameters, SentenceTrainer
from lexicon.crf.layout import CrfLayout
from lexicon.features.standard import MANY_TAGS
from lexicon.features.tag_parts import shared_parts
from lexicon.features.templates import columns_read
from lexicon.loglinear.arrays import Array, TokenArrays, as_ints
from lexicon.loglinear.packing import FittedWeights
from lexicon.loglinear.storage import ModelHeader
from lexicon.loglinear.training import PATIENCE, TrainingSet, TrainingSettings
from lexicon.tags.chunks import are_bare_types, are_chunk_tags, outside_among
from lexicon.tags.labels import LabelSet

# AdaGrad's sums of squares start at these values, so that a small first gradient makes a small update.
# A transition is the sum of many weights, so each of those starts more slowly.
FIRST_SQUARE = 0.1
FIRST_TRANSITION_SQUARE = 1.0
# The learning rate, for labels that have only one part.
RATE = 0.15
# A tag is scored if the pruning pass gives it this grade, which is a posterior of 0.003.
LEAST_GRADE = 3
# The MISS_ constants favour recall. The first two are scaled by the share of chunk tokens that the HMM tags
# O. MISS_MARGIN is the extra margin for O on a token inside a chunk.
MISS_MARGIN = 12.0
# Extra dropout, which makes the model rely more on the context.
MISS_DROPOUT = 0.5
# A model memorises its training names, so afterwards O is penalised by this times the extra margin squared.
MISS_BIAS = 0.1
# With fewer tokens inside chunks than this, the weights cannot outweigh that penalty, and most words
# would become names. It is then scaled by the cube root of their share, which suited WNUT's dev data.
TOKENS_FOR_FULL_BIAS = 1000
# Each unit of margin makes a model this much overconfident. Scaling that out changes no best path.
OVERCONFIDENCE = 0.22
# Weights are whole numbers of this step, so that any order of adding them gives the same sum.
WEIGHT_STEP = 1 / 256
# Smaller weights are dropped, which shrinks the model and changes almost no tag.
LEAST_WEIGHT = 0.02


def predicted(
    layout: CrfLayout, tokens: TokenArrays, hyperparameters: Hyperparameters, weights: Array
) -> Array:
    labels = np.zeros_like(tokens.gold)
    SentenceTrainer(layout, tokens, hyperparameters).predict(weights, labels)
    return labels


def fit_weights(
    layout: CrfLayout,
    training: TokenArrays,
    sentences: Array,
    dev: TokenArrays | None,
    hyperparameters: Hyperparameters,
    l2: float,
    passes: int,
    step: Callable[[], object],
) -> Array:
    """The weights, for use with every feature. With `dev`, those of the pass that is best on it.

    Each pass learns from the `sentences`, which are numbers of training sentences and may repeat.
    """
    trainer = SentenceTrainer(layout, training, hyperparameters)
    weights, squares, average = np.zeros((3, layout.size), np.float32)
    squares += FIRST_SQUARE
    squares[layout.transitions_at : layout.grades_at] = FIRST_TRANSITION_SQUARE
    # Features were dropped in learning, so together they must now count for less.
    scale = np.ones(layout.size, np.float32)
    scale[: layout.transitions_at] = 1 - hyperparameters.dropout
    shuffler = np.random.RandomState(0)
    best, most_correct, waited = None, -1, 0
    for number in range(1, passes + 1):
        trainer.learn(weights, squares, as_ints(shuffler.permutation(sentences)))
        # Pass n counts n times in the average.
        average += (weights - average) * (2 / (number + 1))
        # The penalty l2 / 2 |w|^2 takes its step once a pass, at each weight's own rate.
        weights /= 1 + l2 * hyperparameters.rate / np.sqrt(squares)
        step()
        if dev:
            correct = int((predicted(layout, dev, hyperparameters, average * scale) == dev.gold).sum())
            waited += 1
            if correct > most_correct:
                best, most_correct, waited = average * scale, correct, 0
            elif waited >= PATIENCE:
                break
    return average * scale if best is None else best


def choose_hyperparameters(data: TrainingSet, labels: LabelSet, layout: CrfLayout) -> Hyperparameters:
    """Chunk tags are never pruned, because the HMM misses most new names."""
    tokens = data.training
    has_hmm = len(tokens.open_tag) > 0
    # An update moves each part of a label, so labels with more parts need a lower rate.
    parts = float(np.diff(layout.part_first)[tokens.gold].mean())
    rate = RATE / parts**0.5
    if not (are_chunk_tags(data.tags) or are_bare_types(data.tags)):
        # The HMM cannot see extra columns or word classes, so it may prune the tag that they point to.
        # For word classes the gain is small, and only a small tag set can afford to score every tag.
        space = data.vectors.space
        has_classes = bool(space.word_data.classes.data) and len(data.tags) <= MANY_TAGS
        least_grade = LEAST_GRADE if has_hmm and not (columns_read(space.templates) > 1 or has_classes) else 0
        return Hyperparameters(least_grade, beam=7, margin=2.5, rate=rate, dropout=0.1 if parts < 2 else 0.3)
    hyperparameters = Hyperparameters(least_grade=0, beam=10, margin=6, rate=rate, dropout=0.2)
    outside = outside_among(data.tags)
    if not has_hmm or outside not in data.tags:
        return hyperparameters
    # Where most names are new, the likeliest tag is nearly always O, and recall falls far below precision.
    number = labels.tag_numbers[outside]
    missed = float((tokens.guesses[layout.tag_of[tokens.gold] != number] == number).mean())
    dropout = hyperparameters.dropout + MISS_DROPOUT * missed
    return hyperparameters._replace(
        dropout=dropout, outside=labels.tag_of.index(number), miss_margin=MISS_MARGIN * missed
    )


def _one_pass(data: TrainingSet) -> Array:
    """The numbers of the sentences in a pass. If there is silver data, the gold sentences are repeated."""
    starts = data.training.starts[:-1]
    is_gold = starts < data.gold_words
    return np.repeat(np.arange(len(starts)), 1 if is_gold.all() else np.where(is_gold, GOLD_WEIGHT, 1))


def fit_crf(
    data: TrainingSet, settings: TrainingSettings, step: Callable[[], object]
) -> tuple[ModelHeader, FittedWeights]:
    header = data.header
    labels = LabelSet(header.labels)
    header = header._replace(parts=shared_parts(header.labels, are_chunk_tags(data.tags)))
    layout = CrfLayout(data.training, data.feature_count, header, settings.features.feature_threshold)
    hyperparameters = choose_hyperparameters(data, labels, layout)
    weights = fit_weights(
        layout,
        data.training,
        _one_pass(data),
        data.dev,
        hyperparameters,
        settings.l2,
        settings.iterations,
        step,
    )
    if hyperparameters.miss_margin:
        transitions = weights[layout.transitions_at : layout.grades_at].reshape(layout.parts, layout.parts)
        inside = data.tags.total() - data.tags[outside_among(data.tags)]
        bias = MISS_BIAS * min(inside / TOKENS_FOR_FULL_BIAS, 1) ** (1 / 3)
        # Each label is a part, as is the start, so this reaches every transition to O just once.
        transitions[[*range(len(labels)), -1], hyperparameters.outside] -= (
            bias * hyperparameters.miss_margin**2
        )
    weights /= 1 + OVERCONFIDENCE * hyperparameters.margin
    weights = np.round(weights / WEIGHT_STEP) * WEIGHT_STEP
    (kept,) = np.nonzero(np.abs(weights[: layout.transitions_at]) >= LEAST_WEIGHT)
    features = np.searchsorted(layout.row_first, kept, "right") - 1
    grades = weights[layout.grades_at :].tolist() if len(data.training.open_tag) else []
    if hyperparameters.least_grade:
        grades[: hyperparameters.least_grade] = [
            grades[hyperparameters.least_grade]
        ] * hyperparameters.least_grade
    header = header._replace(grades=grades, least_grade=hyperparameters.least_grade)
    return header, FittedWeights(features, layout.row_part[kept], weights[kept], layout.transitions(weights))
