# cython: boundscheck=False, initializedcheck=False
"""Each feature's weight for each part: a label, or what several labels share.

All indexes are checked here, so that the sums need not be.
"""

from __future__ import annotations

from array import array

from lexicon.base.arrays import as_floats, ints, new_records, record_fields
from lexicon.base.costs import LARGEST_COST

# A (part, weight) pair, in the words that the file counts.
PAIR_WORDS = 2
DENSE = -1
DENSE_FROM_ONE_IN = 4


class Weights:
    """Pairs of a `part` and its `weight`, of which feature f has those from `first[f]` to `first[f + 1]`.

    To sum them, read `begin[f]` and `end[f]`, which are that span. But a feature with weights for a quarter
    of the parts has a full row of `dense` too, which adds faster. It is at `begin[f]`; `end[f]` is DENSE.
    """

    def __init__(self, first_words: array[int], pairs: array[int], features: int, parts: int) -> None:
        """The arrays are as the file has them. ValueError if they are damaged."""
        self.parts = parts
        self.part, self.weight = record_fields(pairs, "if")
        self._read_spans(first_words, features, len(pairs))
        for pair in range(len(self.part)):
            if not (0 <= self.part[pair] < self.parts and -LARGEST_COST < self.weight[pair] < LARGEST_COST):
                raise ValueError("a weight is damaged")
        self._spread(features)

    def _read_spans(self, first_words: array[int], features: int, size: int) -> None:
        words = first_words
        if len(words) != features + 1 or words[0] or words[features] != size:
            raise ValueError("the weights do not fit the features")
        self.first = ints(features + 1)
        for feature in range(features):
            if words[feature] > words[feature + 1] or words[feature + 1] % PAIR_WORDS:
                raise ValueError("the weights are out of order")
            self.first[feature + 1] = words[feature + 1] // PAIR_WORDS

    def _spread(self, features: int) -> None:
        self.begin, self.end = new_records(features, "ii")
        size = 0
        for feature in range(features):
            self.begin[feature] = self.first[feature]
            self.end[feature] = self.first[feature + 1]
            if DENSE_FROM_ONE_IN * (self.end[feature] - self.begin[feature]) >= self.parts:
                self.begin[feature] = size
                self.end[feature] = DENSE
                size += self.parts
        self.dense = as_floats(ints(size + 1))
        for feature in range(features):
            if self.end[feature] == DENSE:
                for pair in range(self.first[feature], self.first[feature + 1]):
                    self.dense[self.begin[feature] + self.part[pair]] = self.weight[pair]

    def of(self, feature: int) -> list[tuple[int, float]]:
        """A feature's parts and weights; none for -1, a feature that the model lacks."""
        if not 0 <= feature < len(self.first) - 1:
            return []
        return [(self.part[k], self.weight[k]) for k in range(self.first[feature], self.first[feature + 1])]
