"""The negative log-likelihood of a MaxEnt model or a linear-chain CRF, and its gradient, in NumPy.

    score(i, l)   = the sum of weight(f, l) over the features f that fire at token i
    score(labels) = the sum over i of score(i, l_i); in a CRF, plus step(l_{i-1}, l_i)
    -ln P(gold)   = ln Z - score(gold), where Z is the sum of exp(score) over all labellings

The gradient of ln Z along a weight is the expected count of its feature with its label. In a MaxEnt
model the earlier tags are among the features, so Z is a product of one sum for each token.
"""

from array import array
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]

# The commonest features get a weight for every label, so that they can also speak against one.
DENSE_WEIGHTS = 300_000
DENSE_LEAST_COUNT = 20
# A shard has about this many (token, label) cells, counting at least LEAST_LABELS for a token.
SHARD_CELLS = 1_000_000
LEAST_LABELS = 50
# Scores are clipped before `exp`, to keep clear of denormal numbers, which are very slow.
LEAST_SCORE = -40
LARGEST_STEP = 20


class Expectations(NamedTuple):
    """ln Z, and its gradient in the three parts of the vector. `sparse` is for a shard's `used` alone."""

    log_z: float
    dense: Floats
    sparse: Floats
    steps: Floats


class WeightLayout:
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
            [dense_seen.ravel(), seen[is_sparse], np.zeros((labels + 1) ** 2 if chain else 0)]
        )

    def split(self, vector: Floats) -> tuple[Floats, Floats, Floats]:
        """Views of its parts. Step row 0 is the start, row l + 1 label l, and the last column the end."""
        cut = len(self.dense) * self.labels
        dense, sparse, steps = np.split(vector, [cut, cut + len(self.sparse_label)])
        return dense.reshape(-1, self.labels), sparse, steps.reshape(-1, self.labels + 1)


class Shard:
    """Sentences, longest first, with their tokens ordered by position: one step of the forward
    algorithm is then one matrix product for them all.

    Position i has the tokens from `first[i]` to `first[i + 1]`. `last` has each sentence's last token, and
    `previous` the token before each that is not a first. `dense` and `sparse` say which weights each meets.
    """

    def __init__(self, layout: WeightLayout, tables: list[Integers], golds: list[Integers]) -> None:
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
        odds = np.exp(np.maximum(scores, LEAST_SCORE, out=scores), out=scores)
        log_z = float(top.sum(dtype=np.float64))
        if not self.layout.chain:
            totals = odds.sum(axis=1, keepdims=True)
            return log_z + float(np.log(totals).sum(dtype=np.float64)), odds / totals, steps
        step_odds = np.exp(np.clip(steps, -LARGEST_STEP, LARGEST_STEP))
        inner = np.ascontiguousarray(step_odds[1:, :-1])
        odds[: self.first[1]] *= step_odds[0, :-1]
        odds[self.last] *= step_odds[1:, -1]
        alpha, beta = odds.copy(), np.ones_like(odds)
        totals = np.empty((len(odds), 1), odds.dtype)
        first = self.first.tolist()
        # alpha(i, l) = odds(i, l) * the sum over k of alpha(i - 1, k) * inner(k, l), scaled to sum to 1.
        # Z is the product of the totals that were scaled away.
        for before, begin, end in zip([-1, *first], first, first[1:]):
            if begin:
                alpha[begin:end] *= alpha[before : before + end - begin] @ inner
            totals[begin:end] = alpha[begin:end].sum(axis=1, keepdims=True)
            alpha[begin:end] /= totals[begin:end]
        odds /= totals
        # beta(i - 1, k) = the sum over l of inner(k, l) * odds(i, l) * beta(i, l), scaled by the same totals
        for before, begin, end in reversed(list(zip(first, first[1:], first[2:]))):
            odds[begin:end] *= beta[begin:end]
            beta[before : before + end - begin] = odds[begin:end] @ inner.T
        # P(k at i - 1, l at i) = alpha(i - 1, k) * inner(k, l) * odds(i, l) * beta(i, l)
        # P(l at i) = alpha(i, l) * beta(i, l)
        expected = np.zeros_like(steps)
        expected[1:, :-1] = inner * (alpha[self.previous].T @ odds[first[1] :])
        alpha *= beta
        expected[0, :-1] = alpha[: first[1]].sum(axis=0)
        expected[1:, -1] = alpha[self.last].sum(axis=0)
        return log_z + float(np.log(totals).sum(dtype=np.float64)), alpha, expected

    def gold_steps(self) -> Floats:
        """How often the gold labels take each transition."""
        labels, sentences = self.layout.labels, self.first[1]
        steps = np.zeros((labels + 1, labels + 1))
        np.add.at(steps, (self.gold[self.previous] + 1, self.gold[sentences:]), 1)
        np.add.at(steps[0], self.gold[:sentences], 1)
        np.add.at(steps, (self.gold[self.last] + 1, labels), 1)
        return steps

    def expectations(self, vector: Floats, margin: float) -> Expectations:
        """Under those weights, where each wrong label gains `margin` (Gimpel and Smith 2010)."""
        dense, sparse, steps = self.layout.split(vector)
        scores = self._scores(dense, sparse)
        scores[np.arange(len(scores)), self.gold] -= margin
        log_z, posteriors, expected = self._posteriors(scores, steps)
        return Expectations(
            log_z + margin * len(scores),
            self.dense.T @ posteriors,
            self.sparse @ posteriors.ravel(),
            expected,
        )

    def correct(self, vector: Floats) -> int:
        """How many tokens have their gold label for their likeliest."""
        dense, sparse, steps = self.layout.split(vector)
        return int(
            (self._posteriors(self._scores(dense, sparse), steps)[1].argmax(axis=1) == self.gold).sum()
        )


def _ones(rows: Integers, columns: Integers, height: int, width: int) -> Any:
    return csr_matrix((np.ones(len(rows), np.float32), (rows, columns)), shape=(height, width))


def as_table(features: "array[int]", tokens: int) -> Integers:
    return np.frombuffer(features, np.int32).reshape(tokens, -1)


def shards(layout: WeightLayout, tables: list[Integers], golds: list[Integers]) -> Iterator[Shard]:
    chosen: list[int] = []
    tokens = 0
    order = sorted(range(len(golds)), key=lambda sentence: -len(golds[sentence]))
    for sentence in order:
        chosen.append(sentence)
        tokens += len(golds[sentence])
        if tokens * max(layout.labels, LEAST_LABELS) >= SHARD_CELLS or sentence == order[-1]:
            yield Shard(layout, [tables[k] for k in chosen], [golds[k] for k in chosen])
            chosen, tokens = [], 0
