# cython: boundscheck=False, initializedcheck=False
"""Each feature's weight for each part: a label, or what several labels share.

All indexes are checked here, so that the sums need not be.
"""

from __future__ import annotations

from array import array

from lexicon.base import processor
from lexicon.base.arrays import as_floats, ints, record_fields
from lexicon.base.costs import LARGEST_COST
from lexicon.base.processor import UInt64

# A (part, weight) pair, in the words that the file counts.
PAIR_WORDS = 2
DENSE = -1
# A feature gets a dense row if it has weights for a quarter of the parts, or has 32 weights.
DENSE_FROM_ONE_IN, DENSE_FROM = 4, 32
# How many features ahead a slot is fetched, while the table is filled.
AHEAD = 16


class WeightRow:
    """Where a feature's weights are stored. Usually that is a span of pairs.

    A feature with many weights also has a full row of `dense`, which is faster to add. Then `begin` is the
    start of that row, and `end` is DENSE.
    """

    # 0 in an empty slot.
    key: UInt64
    begin: int
    end: int


class Weights:
    """Pairs of a `part` and its `weight`. Feature f has the pairs from `first[f]` to `first[f + 1]`.

    `rows` is an ordered hash table (Amble and Knuth 1974) from a feature's key to its `WeightRow`. The keys
    ascend, so a search for a missing key ends as quickly as one that succeeds.
    """

    def __init__(self, first_words: array[int], pairs: array[int], keys: array[int], parts: int) -> None:
        """The first two arrays are as the file has them. ValueError if they are damaged."""
        self.parts = parts
        features = len(keys)
        self.part, self.weight = record_fields(pairs, "if")
        self._read_spans(first_words, features, len(pairs))
        for pair in range(len(self.part)):
            if not (0 <= self.part[pair] < self.parts and -LARGEST_COST < self.weight[pair] < LARGEST_COST):
                raise ValueError("a weight is damaged")
        self._spread(keys)

    def _read_spans(self, first_words: array[int], features: int, size: int) -> None:
        words = first_words
        if len(words) != features + 1 or words[0] or words[features] != size:
            raise ValueError("the weights do not fit the features")
        self.first = ints(features + 1)
        for feature in range(features):
            if words[feature] > words[feature + 1] or words[feature + 1] % PAIR_WORDS:
                raise ValueError("the weights are out of order")
            self.first[feature + 1] = words[feature + 1] // PAIR_WORDS

    def _spread(self, keys: array[int]) -> None:
        bits = max(4, int(len(keys) + len(keys) // 3).bit_length())
        self.shift = 64 - bits
        self.rows = processor.records(WeightRow, (1 << bits) + len(keys))  # with room to run over
        size = 0
        for feature in range(len(keys)):
            size += self.parts if self._is_dense(feature) else 0
        self.dense = as_floats(ints(size + 1))
        size = 0
        for feature in range(len(keys)):
            processor.prefetch(self.rows[keys[min(feature + AHEAD, len(keys) - 1)] >> self.shift].begin)
            begin = self.first[feature]
            end = self.first[feature + 1]
            if self._is_dense(feature):
                for pair in range(begin, end):
                    self.dense[size + self.part[pair]] = self.weight[pair]
                self._add_row(keys[feature], size, DENSE)
                size += self.parts
            elif begin < end:
                self._add_row(keys[feature], begin, end)

    def _is_dense(self, feature: int) -> bool:
        count = self.first[feature + 1] - self.first[feature]
        return DENSE_FROM_ONE_IN * count >= self.parts or count >= DENSE_FROM

    def _add_row(self, key: UInt64, begin: int, end: int) -> None:
        place = key >> self.shift
        while 0 < self.rows[place].key < key:
            place += 1
        if self.rows[place].key == key:
            raise ValueError("a feature is there twice")
        empty = place
        while self.rows[empty].key:
            empty += 1
        for slot in range(empty, place, -1):
            self.rows[slot] = self.rows[slot - 1]
        self.rows[place].key = key
        self.rows[place].begin = begin
        self.rows[place].end = end

    def of(self, feature: int) -> list[tuple[int, float]]:
        """A feature's parts and weights; none for -1, a feature that the model lacks."""
        if not 0 <= feature < len(self.first) - 1:
            return []
        return [(self.part[k], self.weight[k]) for k in range(self.first[feature], self.first[feature + 1])]
