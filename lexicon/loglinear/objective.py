"""The negative log-likelihood of a MaxEnt model or a linear-chain CRF, and its gradient, in NumPy."""

from array import array
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]

# The commonest features get a weight for every label, so that they can also speak against one.
DENSE_WEIGHTS = 300_000
DENSE_LEAST_COUNT = 20
SHARD_CELLS = 1_000_000


class Layout:
    """Where each weight lies in the vector: dense features, then sparse ones, then transitions."""

    def __init__(
        self, table: Integers, gold: Integers, features: int, labels: int, threshold: int, chain: bool
    ) -> None:
        self.labels = labels
        self.chain = chain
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
        self.seen: Floats = np.concatenate(
            [dense_seen.ravel(), seen[is_sparse], np.zeros((labels + 1) ** 2 * chain)]
        )

    def split(self, vector: Floats) -> tuple[Floats, Floats, Floats]:
        """Views. Transition row 0 is the start and row l + 1 is label l; the last column is the end."""
        cut = len(self.dense) * self.labels
        dense, sparse, steps = np.split(vector, [cut, cut + len(self.sparse_label)])
        return dense.reshape(-1, self.labels), sparse, steps.reshape(-1, self.labels + 1)


class Shard:
    """Sentences, longest first, with their tokens ordered by position: one step of the forward
    algorithm is then one matrix product for them all."""

    def __init__(self, layout: Layout, tables: list[Integers], golds: list[Integers]) -> None:
        self.layout = layout
        lengths = np.array([len(gold) for gold in golds])
        positions = np.concatenate([np.arange(length) for length in lengths])
        order = np.argsort(positions, kind="stable")
        self.first = np.append(0, np.cumsum(np.bincount(positions)))
        self.last = self.first[lengths - 1] + np.arange(len(lengths))
        self.previous = (
            np.arange(len(lengths), len(order)) - np.diff(self.first)[positions[order][len(lengths) :] - 1]
        )
        self.gold = np.concatenate(golds)[order]
        table = np.concatenate(tables)[order]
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

    def _scores(self, dense: Floats, sparse: Floats) -> Floats:
        scores: Floats = self.dense @ dense
        scores += (self.sparse.T @ sparse[self.used]).reshape(scores.shape)
        return scores

    def _posteriors(self, scores: Floats, steps: Floats) -> tuple[float, Floats, Floats]:
        """ln Z, each token's posteriors, and the expected transitions. Overwrites `scores`."""
        top = scores.max(axis=1, keepdims=True)
        scores -= top
        # The floor keeps clear of denormal numbers, which are very slow.
        odds = np.exp(np.maximum(scores, -40, out=scores), out=scores)
        log_z = float(top.sum(dtype=np.float64))
        if not self.layout.chain:
            totals = odds.sum(axis=1, keepdims=True)
            return log_z + float(np.log(totals).sum(dtype=np.float64)), odds / totals, steps
        step_odds = np.exp(np.clip(steps, -20, 20))
        inner = np.ascontiguousarray(step_odds[1:, :-1])
        odds[: self.first[1]] *= step_odds[0, :-1]
        odds[self.last] *= step_odds[1:, -1]
        alpha, beta = odds.copy(), np.ones_like(odds)
        totals = np.empty((len(odds), 1), odds.dtype)
        first = self.first.tolist()
        for before, begin, end in zip([-1, *first], first, first[1:]):
            if begin:
                alpha[begin:end] *= alpha[before : before + end - begin] @ inner
            totals[begin:end] = alpha[begin:end].sum(axis=1, keepdims=True)
            alpha[begin:end] /= totals[begin:end]
        odds /= totals
        for before, begin, end in reversed(list(zip(first, first[1:], first[2:]))):
            odds[begin:end] *= beta[begin:end]
            beta[before : before + end - begin] = odds[begin:end] @ inner.T
        expected = np.zeros_like(steps)
        expected[1:, :-1] = inner * (alpha[self.previous].T @ odds[first[1] :])
        alpha *= beta
        expected[0, :-1] = alpha[: first[1]].sum(axis=0)
        expected[1:, -1] = alpha[self.last].sum(axis=0)
        return log_z + float(np.log(totals).sum(dtype=np.float64)), alpha, expected

    def gold_steps(self) -> Floats:
        labels, sentences = self.layout.labels, self.first[1]
        steps = np.zeros((labels + 1, labels + 1))
        np.add.at(steps, (self.gold[self.previous] + 1, self.gold[sentences:]), 1)
        np.add.at(steps[0], self.gold[:sentences], 1)
        np.add.at(steps, (self.gold[self.last] + 1, labels), 1)
        return steps

    def expectations(self, vector: Floats, margin: float) -> tuple[float, Floats, Floats, Floats]:
        """ln Z and its gradient's three parts. Each wrong label gains `margin` (Gimpel and Smith 2010)."""
        dense, sparse, steps = self.layout.split(vector)
        scores = self._scores(dense, sparse)
        scores[np.arange(len(scores)), self.gold] -= margin
        log_z, posteriors, expected = self._posteriors(scores, steps)
        return (
            log_z + margin * len(scores),
            self.dense.T @ posteriors,
            self.sparse @ posteriors.ravel(),
            expected,
        )

    def correct(self, vector: Floats) -> int:
        dense, sparse, steps = self.layout.split(vector)
        return int(
            (self._posteriors(self._scores(dense, sparse), steps)[1].argmax(axis=1) == self.gold).sum()
        )


def _ones(rows: Integers, columns: Integers, height: int, width: int) -> Any:
    return csr_matrix((np.ones(len(rows), np.float32), (rows, columns)), shape=(height, width))


def as_table(features: "array[int]", tokens: int) -> Integers:
    return np.frombuffer(features, np.int32).reshape(tokens, -1)


def shards(layout: Layout, tables: list[Integers], golds: list[Integers]) -> Iterator[Shard]:
    chosen: list[int] = []
    tokens = 0
    order = sorted(range(len(golds)), key=lambda sentence: -len(golds[sentence]))
    for sentence in order:
        chosen.append(sentence)
        tokens += len(golds[sentence])
        if tokens * max(layout.labels, 50) >= SHARD_CELLS or sentence == order[-1]:
            yield Shard(layout, [tables[k] for k in chosen], [golds[k] for k in chosen])
            chosen, tokens = [], 0
