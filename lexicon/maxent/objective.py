"""The negative log-likelihood of a MaxEnt model, and its gradient, in NumPy.

    score(i, l) = the sum of weight(f, l) over the features f that fire at token i
    -ln P(gold) = the sum over i of ln Z(i) - score(i, gold), where Z(i) sums exp(score(i, l)) over l

The gradient of ln Z along a weight is the expected count of its feature with its label. The earlier
tags are among the features.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]

# The commonest features get a weight for every label, so that they can also be evidence against a label.
DENSE_WEIGHTS = 300_000
DENSE_LEAST_COUNT = 20
# A shard has about this many (token, label) cells, counting at least LEAST_LABELS for a token.
SHARD_CELLS = 1_000_000
LEAST_LABELS = 50
# Scores are clipped before `exp`, to keep clear of denormal numbers, which are very slow.
LEAST_SCORE = -40


class Expectations(NamedTuple):
    """ln Z, and its gradient in the two parts of the vector. `sparse` is for a shard's `used` alone."""

    log_z: float
    dense: Floats
    sparse: Floats


class WeightLayout:
    """Where each weight lies in the vector: dense features, then sparse ones."""

    def __init__(self, table: Integers, gold: Integers, features: int, labels: int, threshold: int) -> None:
        self.labels = labels
        fired = table >= 0
        self.counts = np.bincount(table[fired], minlength=features)
        commonest = np.argsort(-self.counts, kind="stable")[: DENSE_WEIGHTS // labels]
        self.dense = commonest[self.counts[commonest] >= max(threshold, DENSE_LEAST_COUNT)]
        # One more place at the end of each, for the -1 of a template that does not fire.
        self.dense_rank = np.full(features + 1, -1)
        self.dense_rank[self.dense] = np.arange(len(self.dense))
        pairs, seen = np.unique((table.astype(np.int64) * labels + gold[:, None])[fired], return_counts=True)
        feature, label = np.divmod(pairs, labels)
        is_dense = self.dense_rank[feature] >= 0
        is_sparse = ~is_dense & (self.counts[feature] >= threshold)
        self.sparse_feature, self.sparse_label = feature[is_sparse], label[is_sparse]
        self.sparse_first = np.searchsorted(self.sparse_feature, np.arange(features + 1))
        self.sparse_size = np.append(np.diff(self.sparse_first), 0)
        dense_seen = np.zeros((len(self.dense), labels))
        dense_seen[self.dense_rank[feature[is_dense]], label[is_dense]] = seen[is_dense]
        # How often each weight's feature comes with its label.
        self.seen: Floats = np.concatenate([dense_seen.ravel(), seen[is_sparse]])

    def split(self, vector: Floats) -> tuple[Floats, Floats]:
        """Views of its parts."""
        dense, sparse = np.split(vector, [len(self.dense) * self.labels])
        return dense.reshape(-1, self.labels), sparse


class Shard:
    """A block of tokens. The matrices `dense` and `sparse` say which weights apply to each token."""

    def __init__(self, layout: WeightLayout, table: Integers, gold: Integers) -> None:
        self.layout = layout
        self.gold = gold
        ranks = layout.dense_rank[table]
        rows, columns = np.nonzero(ranks >= 0)
        self.dense = _ones(rows, ranks[rows, columns], len(table), len(layout.dense))
        sizes = layout.sparse_size[table].ravel()
        starts = layout.sparse_first[table].ravel() - (np.cumsum(sizes) - sizes)
        weights = np.repeat(starts, sizes) + np.arange(sizes.sum())
        rows = np.repeat(np.arange(table.size) // table.shape[1], sizes)
        self.used, weights = np.unique(weights, return_inverse=True)
        cells = rows * layout.labels + layout.sparse_label[self.used][weights]
        self.sparse = _ones(weights, cells, len(self.used), len(table) * layout.labels)

    def _scores(self, vector: Floats) -> Floats:
        dense, sparse = self.layout.split(vector)
        scores: Floats = self.dense @ dense
        scores += (self.sparse.T @ sparse[self.used]).reshape(scores.shape)
        return scores

    def expectations(self, vector: Floats) -> Expectations:
        scores = self._scores(vector)
        top = scores.max(axis=1, keepdims=True)
        scores -= top
        odds = np.exp(np.maximum(scores, LEAST_SCORE, out=scores), out=scores)
        totals = odds.sum(axis=1, keepdims=True)
        log_z = float(top.sum(dtype=np.float64) + np.log(totals).sum(dtype=np.float64))
        posteriors = odds / totals
        return Expectations(log_z, self.dense.T @ posteriors, self.sparse @ posteriors.ravel())

    def correct(self, vector: Floats) -> int:
        """The number of tokens whose likeliest label is the gold one."""
        return int((self._scores(vector).argmax(axis=1) == self.gold).sum())


def _ones(rows: Integers, columns: Integers, height: int, width: int) -> Any:
    return csr_matrix((np.ones(len(rows), np.float32), (rows, columns)), shape=(height, width))


def shards(layout: WeightLayout, table: Integers, gold: Integers) -> Iterator[Shard]:
    size = SHARD_CELLS // max(layout.labels, LEAST_LABELS)
    for at in range(0, len(gold), size):
        yield Shard(layout, table[at : at + size], gold[at : at + size])
