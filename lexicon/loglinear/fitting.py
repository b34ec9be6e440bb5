"""Fits feature weights with SciPy's L-BFGS, under a Gaussian prior."""

from array import array
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize

from lexicon.loglinear.objective import Floats, Integers, Layout, Shard, as_table, shards

PATIENCE = 10
# Smaller weights are dropped, which shrinks the model and changes almost no tag.
LEAST_WEIGHT = 0.03
# A margin makes a model overconfident. Scaling all weights by this mends that, and changes no best path.
AFTER_MARGIN = 0.6
# Each sentence's features, and its labels. A label that training never saw is -1.
Examples = tuple[list["array[int]"], list[list[int]]]


class Fit(NamedTuple):
    l2: float
    iterations: int
    feature_threshold: int
    chain: bool
    margin: float = 0.0


def _arrays(examples: Examples) -> tuple[list[Integers], list[Integers]]:
    return [as_table(table, len(gold)) for table, gold in zip(*examples)], list(map(np.array, examples[1]))


def fit_weights(
    training: Examples,
    dev: Examples | None,
    features: int,
    labels: int,
    fit: Fit,
    jobs: int,
    step: Callable[[], object],
) -> tuple[dict[int, list[tuple[int, float]]], list[float]]:
    """Each feature's weights, and the transitions. With `dev`, those of the iteration that is best on it."""
    tables, golds = _arrays(training)
    layout = Layout(
        np.concatenate(tables), np.concatenate(golds), features, labels, fit.feature_threshold, fit.chain
    )
    parts = list(shards(layout, tables, golds))
    held_out = list(shards(layout, *_arrays(dev))) if dev else []
    if fit.chain:
        layout.split(layout.seen)[2][:] = sum(part.gold_steps() for part in parts)
    with ThreadPoolExecutor(jobs) as pool:
        vector = _minimise(layout, parts, held_out, fit, pool, step) if len(layout.seen) else layout.seen
    dense, sparse, steps = layout.split(vector * (AFTER_MARGIN if fit.margin else 1.0))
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
    layout: Layout,
    parts: list[Shard],
    held_out: list[Shard],
    fit: Fit,
    pool: ThreadPoolExecutor,
    step: Callable[[], object],
) -> Floats:
    # The curvature along a weight grows with its count. Scaling that out saves most of the iterations.
    scale = (1 + 0.01 * layout.seen / max(fit.l2, 0.1)) ** -0.5

    def loss_and_gradient(scaled: Floats) -> tuple[float, Floats]:
        vector = scaled * scale
        single = vector.astype(np.float32)
        loss = fit.l2 / 2 * float(vector @ vector) - float(layout.seen @ single)
        gradient = fit.l2 * vector - layout.seen
        dense, sparse, steps = layout.split(gradient)
        # Added in the shards' order, so that the number of threads changes nothing.
        for part, sums in zip(parts, pool.map(lambda part: part.expectations(single, fit.margin), parts)):
            loss += sums[0]
            dense += sums[1]
            sparse[part.used] += sums[2]
            steps += sums[3]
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

    settings = {"maxiter": fit.iterations, "maxcor": 6, "ftol": 1e-6}
    start = np.zeros(len(scale))
    result = minimize(
        loss_and_gradient, start, jac=True, method="L-BFGS-B", callback=after_iteration, options=settings
    )
    final: Floats = result.x * scale
    return final if best is None else best
