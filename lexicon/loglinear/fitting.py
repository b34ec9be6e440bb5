"""Fits feature weights with SciPy's L-BFGS, under a Gaussian prior."""

from array import array
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from scipy.optimize import minimize
from threadpoolctl import threadpool_limits

from lexicon.loglinear.objective import Floats, Integers, Shard, WeightLayout, as_table, shards
from lexicon.loglinear.settings import Settings

# With held-out data, stop this many iterations after the best.
PATIENCE = 10
# Smaller weights are dropped, which shrinks the model and changes almost no tag.
LEAST_WEIGHT = 0.03
# A margin makes a model overconfident. Scaling all weights by this mends that, and changes no best path.
AFTER_MARGIN = 0.6
# L-BFGS keeps this many past steps, and stops when the loss falls by under this share of itself.
HISTORY = 6
TOLERANCE = 1e-6
# For the estimate of the curvature along a weight, relative to the penalty's.
CURVATURE_PER_COUNT = 0.01
LEAST_L2 = 0.1
# Each sentence's features, and its labels. A label that training never saw is -1.
Sentences = tuple[list["array[int]"], list[list[int]]]


def _arrays(sentences: Sentences) -> tuple[list[Integers], list[Integers]]:
    return [as_table(table, len(gold)) for table, gold in zip(*sentences)], list(map(np.array, sentences[1]))


def fit_weights(
    training: Sentences,
    dev: Sentences | None,
    features: int,
    labels: int,
    settings: Settings,
    jobs: int,
    step: Callable[[], object],
) -> tuple[dict[int, list[tuple[int, float]]], list[float]]:
    """Each feature's weights, and the transitions. With `dev`, those of the iteration that is best on it."""
    tables, golds = _arrays(training)
    layout = WeightLayout(
        np.concatenate(tables),
        np.concatenate(golds),
        features,
        labels,
        settings.features.feature_threshold,
        settings.chain,
    )
    parts = list(shards(layout, tables, golds))
    held_out = list(shards(layout, *_arrays(dev))) if dev else []
    if settings.chain:
        _, _, steps_seen = layout.split(layout.seen)
        steps_seen[:] = sum(part.gold_steps() for part in parts)
    # A sum that BLAS splits among threads rounds differently for each number of them.
    with threadpool_limits(1), ThreadPoolExecutor(jobs) as pool:
        vector = _minimise(layout, parts, held_out, settings, pool, step) if len(layout.seen) else layout.seen
    dense, sparse, steps = layout.split(vector * (AFTER_MARGIN if settings.margin else 1.0))
    rows: dict[int, list[tuple[int, float]]] = defaultdict(list)
    every = np.repeat(layout.dense, labels), np.tile(np.arange(labels), len(dense)), dense.ravel()
    for owners, their_labels, weights in every, (layout.sparse_feature, layout.sparse_label, sparse):
        kept = np.abs(weights) >= LEAST_WEIGHT
        for feature, label, weight in zip(
            owners[kept].tolist(), their_labels[kept].tolist(), weights[kept].tolist()
        ):
            rows[feature].append((label, weight))
    return rows, steps.ravel().tolist()


def _minimise(
    layout: WeightLayout,
    parts: list[Shard],
    held_out: list[Shard],
    settings: Settings,
    pool: ThreadPoolExecutor,
    step: Callable[[], object],
) -> Floats:
    # The curvature along a weight grows with its count. Scaling that out saves most of the iterations.
    scale = (1 + CURVATURE_PER_COUNT * layout.seen / max(settings.l2, LEAST_L2)) ** -0.5

    def loss_and_gradient(scaled: Floats) -> tuple[float, Floats]:
        # loss = l2 / 2 |w|^2 - w . seen + the sum of ln Z;  gradient = l2 w - seen + expected
        vector = scaled * scale
        single = vector.astype(np.float32)
        loss = settings.l2 / 2 * float(vector @ vector) - float(layout.seen @ single)
        gradient = settings.l2 * vector - layout.seen
        dense, sparse, steps = layout.split(gradient)
        # Added in the shards' order, so that the number of threads changes nothing.
        expectations = pool.map(lambda part: part.expectations(single, settings.margin), parts)
        for part, expected in zip(parts, expectations):
            loss += expected.log_z
            dense += expected.dense
            sparse[part.used] += expected.sparse
            steps += expected.steps
        return loss, gradient * scale

    best, most_correct, waited = None, -1, 0

    def after_iteration(intermediate_result: Any) -> None:
        nonlocal best, most_correct, waited
        step()
        if held_out:
            vector = (intermediate_result.x * scale).astype(np.float32)
            correct = sum(pool.map(lambda part: part.correct(vector), held_out))
            waited += 1
            if correct > most_correct:
                best, most_correct, waited = vector, correct, 0
            elif waited >= PATIENCE:
                raise StopIteration

    options = {"maxiter": settings.iterations, "maxcor": HISTORY, "ftol": TOLERANCE}
    start = np.zeros(len(scale))
    result = minimize(
        loss_and_gradient, start, jac=True, method="L-BFGS-B", callback=after_iteration, options=options
    )
    final: Floats = result.x * scale
    return final if best is None else best
