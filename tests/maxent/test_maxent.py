"""The MaxEnt model's objective, against its definition."""

import numpy as np
from brute_force import add_costs
from pytest import approx

from lexicon.maxent.objective import WeightLayout, shards


def test_the_maxent_objective_and_its_gradient_match_their_definition():
    generator = np.random.default_rng(0)
    table = np.stack([np.zeros(42, int), generator.integers(-1, 9, 42)], axis=1)
    gold = generator.integers(0, 3, 42)
    layout = WeightLayout(table, gold, 9, 3, 1)
    assert len(layout.dense) and len(layout.sparse_label)
    (shard,) = shards(layout, table, gold)

    def log_z(vector):
        weights = np.zeros((10, 3))
        weights[layout.dense], weights[layout.sparse_feature, layout.sparse_label] = layout.split(vector)
        return -sum(add_costs([-weights[row, label].sum() for label in range(3)]) for row in table)

    vector, direction = generator.normal(size=(2, len(layout.seen)))
    value, dense, used = shard.expectations(vector)
    sparse = np.zeros(len(layout.sparse_label))
    sparse[shard.used] = used
    assert value == approx(log_z(vector))
    slope = (log_z(vector + 1e-5 * direction) - log_z(vector - 1e-5 * direction)) / 2e-5
    assert np.concatenate([dense.ravel(), sparse]) @ direction == approx(slope, rel=1e-5)
