"""Fits a CRF's weights by passes of AdaGrad over pruned lattices, and averages the passes."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lexicon.base.chunks import are_bare_types, are_chunk_tags, outside_among
from lexicon.base.labels import LabelSet
from lexicon.loglinear.chain import Chain
from lexicon.loglinear.chain_shape import Shape
from lexicon.loglinear.packing import Fitted
from lexicon.loglinear.parts import shared_parts
from lexicon.loglinear.settings import PATIENCE, Rules, Settings
from lexicon.loglinear.storage import Outline
from lexicon.loglinear.tokens import Array, Tokens, as_ints

# AdaGrad's sum of squares starts here, so that a first small gradient makes a small step.
# A transition has more weights to move, so those start slower.
FIRST_SQUARE = 0.1
FIRST_STEP_SQUARE = 1.0
# The length of a step, where a label is its only part.
RATE = 0.15
# A tag is scored if the guide gives it this grade: a posterior of 0.003.
LEAST_GRADE = 3
# O gains this much more on a chunk's token, times the share of those that the guide takes for O.
MISS_MARGIN = 12.0
# And so many more of the features are dropped, so that the context must tell.
MISS_DROPOUT = 0.5
# Training knows its own names by heart, so afterwards O loses this much too, times that margin squared.
MISS_BIAS = 0.1
# Each unit of margin makes a model this much too sure. Scaling that out changes no best path.
OVERCONFIDENCE = 0.22
# Weights are whole numbers of this step, so that any order of adding them gives the same sum.
WEIGHT_STEP = 1 / 256
# Smaller weights are dropped, which shrinks the model and changes almost no tag.
LEAST_WEIGHT = 0.02


def predicted(shape: Shape, tokens: Tokens, rules: Rules, weights: Array) -> Array:
    labels = np.zeros_like(tokens.gold)
    Chain(shape, tokens, rules).predict(weights, labels)
    return labels


def fit_chain(
    shape: Shape,
    training: Tokens,
    dev: Tokens | None,
    rules: Rules,
    l2: float,
    passes: int,
    step: Callable[[], object],
) -> Array:
    """The weights, for use with every feature. With `dev`, those of the pass that is best on it."""
    chain = Chain(shape, training, rules)
    weights, squares, average = np.zeros((3, shape.size), np.float32)
    squares += FIRST_SQUARE
    squares[shape.steps_at : shape.grades_at] = FIRST_STEP_SQUARE
    # Features were dropped in learning, so together they must now count for less.
    scale = np.ones(shape.size, np.float32)
    scale[: shape.steps_at] = 1 - rules.dropout
    shuffler = np.random.RandomState(0)
    best, most_correct, waited = None, -1, 0
    for number in range(1, passes + 1):
        chain.learn(weights, squares, as_ints(shuffler.permutation(len(training.starts) - 1)))
        # Pass n counts n times in the average.
        average += (weights - average) * (2 / (number + 1))
        # The penalty l2 / 2 |w|^2 takes its step once a pass, at each weight's own rate.
        weights /= 1 + l2 * rules.rate / np.sqrt(squares)
        step()
        if dev:
            correct = int((predicted(shape, dev, rules, average * scale) == dev.gold).sum())
            waited += 1
            if correct > most_correct:
                best, most_correct, waited = average * scale, correct, 0
            elif waited >= PATIENCE:
                break
    return average * scale if best is None else best


class Task(NamedTuple):
    training: Tokens
    dev: Tokens | None
    features: int
    # How often each tag comes.
    tags: Counter[str]
    # Whether the features may decide a tag by what the guide cannot see.
    outsees_guide: bool


def choose_rules(task: Task, labels: LabelSet, shape: Shape) -> Rules:
    """The guide closes no chunk tag, as it misses most new names."""
    tokens = task.training
    is_guided = len(tokens.open_tag) > 0
    # A step moves each of a label's parts, so with more of them it must be shorter.
    parts = float(np.diff(shape.part_first)[tokens.gold].mean())
    rate = RATE / parts**0.5
    if not (are_chunk_tags(task.tags) or are_bare_types(task.tags)):
        least_grade = LEAST_GRADE if is_guided and not task.outsees_guide else 0
        return Rules(least_grade, beam=7, margin=2.5, rate=rate, dropout=0.1 if parts < 2 else 0.3)
    rules = Rules(least_grade=0, beam=10, margin=6, rate=rate, dropout=0.2)
    outside = outside_among(task.tags)
    if not is_guided or outside not in task.tags:
        return rules
    # Where most names are new, the likeliest tag is nearly always O, and recall falls far below precision.
    number = labels.tag_numbers[outside]
    missed = float((tokens.guesses[shape.tag_of[tokens.gold] != number] == number).mean())
    dropout = rules.dropout + MISS_DROPOUT * missed
    return rules._replace(
        dropout=dropout, outside=labels.tag_of.index(number), miss_margin=MISS_MARGIN * missed
    )


def fit_crf(
    task: Task, outline: Outline, settings: Settings, step: Callable[[], object]
) -> tuple[Outline, Fitted]:
    labels = LabelSet(outline.labels)
    outline = outline._replace(parts=shared_parts(outline.labels, are_chunk_tags(task.tags)))
    shape = Shape(task.training, task.features, outline, settings.features.feature_threshold)
    rules = choose_rules(task, labels, shape)
    weights = fit_chain(shape, task.training, task.dev, rules, settings.l2, settings.iterations, step)
    if rules.miss_margin:
        steps = weights[shape.steps_at : shape.grades_at].reshape(shape.parts, shape.parts)
        # Each label is a part, as is the start, so this reaches every transition to O just once.
        steps[[*range(len(labels)), -1], rules.outside] -= MISS_BIAS * rules.miss_margin**2
    weights /= 1 + OVERCONFIDENCE * rules.margin
    weights = np.round(weights / WEIGHT_STEP) * WEIGHT_STEP
    (kept,) = np.nonzero(np.abs(weights[: shape.steps_at]) >= LEAST_WEIGHT)
    features = np.searchsorted(shape.row_first, kept, "right") - 1
    grades = weights[shape.grades_at :].tolist() if len(task.training.open_tag) else []
    if rules.least_grade:
        grades[: rules.least_grade] = [grades[rules.least_grade]] * rules.least_grade
    outline = outline._replace(grades=grades, least_grade=rules.least_grade)
    return outline, Fitted(features, shape.row_part[kept], weights[kept], shape.transitions(weights))
