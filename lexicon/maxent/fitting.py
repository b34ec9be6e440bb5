"""Fits a MaxEnt model's weights with SciPy's L-BFGS, under a Gaussian prior."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from scipy.optimize import minimize
from threadpoolctl import threadpool_limits

from lexicon.loglinear.packing import FittedWeights
from lexicon.loglinear.training import PATIENCE, TrainingSet, TrainingSettings
from lexicon.maxent.objective import Floats, Shard, WeightLayout, shards

# Smaller weights are dropped, which shrinks the model and changes almost no tag.
LEAST_WEIGHT = 0.03
# L-BFGS keeps this many past steps, and stops when the loss falls by under this share of itself.
HISTORY = 6
TOLERANCE = 1e-6
# For the estimate of the curvature along a weight, relative to the penalty's.
CURVATURE_PER_COUNT = 0.01
LEAST_L2 = 0.1


def fit_maxent(
    data: TrainingSet, settings: TrainingSettings, jobs: int, step: Callable[[], object]
) -> FittedWeights:
    training, dev, labels = data.training, data.dev, len(data.header.labels)
    layout = WeightLayout(
        training.rows, training.gold, data.feature_count, labels, settings.features.feature_threshold
    )
    parts = list(shards(layout, training.rows, training.gold))
    held_out = list(shards(layout, dev.rows, dev.gold)) if dev else []
    # A sum that BLAS splits among threads rounds differently for each number of them.
    with threadpool_limits(1), ThreadPoolExecutor(jobs) as pool:
        vector = _minimise(layout, parts, held_out, settings, pool, step) if len(layout.seen) else layout.seen
    feature = np.append(np.repeat(layout.dense, labels), layout.sparse_feature)
    label = np.append(np.tile(np.arange(labels), len(layout.dense)), layout.sparse_label)
    kept = np.abs(vector) >= LEAST_WEIGHT
    return FittedWeights(feature[kept], label[kept], vector[kept], np.zeros(0))


def _minimise(
    layout: WeightLayout,
    parts: list[Shard],
    held_out: list[Shard],
    settings: TrainingSettings,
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
        dense, sparse = layout.split(gradient)
        # Added in the shards' order, so that the number of threads changes nothing.
        expectations = pool.map(lambda part: part.expectations(single), parts)
        for part, expected in zip(parts, expectations):
            loss += expected.log_z
            dense += expected.dense
            sparse[part.used] += expected.sparse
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
