# cython: boundscheck=False, initializedcheck=False
"""Candidates from feature weights. `Weights` checks its indexes when it is read, so these loops need not."""

from __future__ import annotations

import math
import mmap
from array import array

from lexicon.base.arrays import as_floats, doubles, ints
from lexicon.loglinear.attributes import CONTEXTUAL
from lexicon.loglinear.extractor import Extractor
from lexicon.search.candidates import Candidates
from lexicon.search.machine import Machine
from lexicon.streams.cursor import Cursor

CACHED_SCORES = 1 << 24


class Weights:
    """Feature f has a (label, weight) at each second index of `cells` from `first[f]` to `first[f + 1]`."""

    def __init__(self, first: array[int], cells: array[int], features: int, labels: int) -> None:
        self.first = first
        self.cells = cells
        self.values = as_floats(cells)
        self.labels = labels
        self._check(features)
        self._spread(features)

    def _spread(self, features: int) -> None:
        """A feature with many weights also gets a full row of `dense`, which adds faster.

        `spans[2f]` and `spans[2f + 1]` are its span of `cells`; or else its place in `dense`, and -1.
        """
        self.spans = ints(2 * features)
        size = 0
        for feature in range(features):
            self.spans[2 * feature] = self.first[feature]
            self.spans[2 * feature + 1] = self.first[feature + 1]
            if 2 * (self.first[feature + 1] - self.first[feature]) >= self.labels:
                self.spans[2 * feature] = size
                self.spans[2 * feature + 1] = -1
                size += self.labels
        self.dense = as_floats(ints(size + 1))
        for feature in range(features):
            if self.spans[2 * feature + 1] < 0:
                for at in range(self.first[feature], self.first[feature + 1], 2):
                    self.dense[self.spans[2 * feature] + self.cells[at]] = self.values[at + 1]

    def _check(self, features: int) -> None:
        if len(self.first) != features + 1 or self.first[0] or self.first[features] != len(self.cells):
            raise ValueError("the weights do not fit the features")
        for feature in range(features):
            if self.first[feature] > self.first[feature + 1] or self.first[feature + 1] & 1:
                raise ValueError("the weights are out of order")
        for at in range(0, len(self.cells), 2):
            if not (0 <= self.cells[at] < self.labels and -1e6 < self.values[at + 1] < 1e6):
                raise ValueError("a weight is damaged")

    def of(self, feature: int) -> list[tuple[int, float]]:
        if not 0 <= feature < len(self.first) - 1:
            return []
        return [
            (self.cells[at], self.values[at + 1])
            for at in range(self.first[feature], self.first[feature + 1], 2)
        ]


class Scorer(Candidates):
    """Templates that read a single field form a *group*, by offset and column. The sum of a group's
    weights depends on that field's type alone, so it is kept in `sums`, in a slot.
    `owner` has twice the slot's type, plus 1 if any feature fired.
    """

    def __init__(self, extractor: Extractor, weights: Weights) -> None:
        Candidates.__init__(self, weights.labels)
        self.extractor = extractor
        self.weights = weights
        self.count = self.weights.labels
        grouped: dict[tuple[int, int], list[int]] = {}
        loose = []
        for number, template in enumerate(self.extractor.space.templates):
            fields = {(atom.offset, atom.column) for atom in template.atoms}
            if len(fields) == 1 and not [atom for atom in template.atoms if atom.attribute in CONTEXTUAL]:
                grouped.setdefault(fields.pop(), []).append(number)
            elif not template.is_history:
                loose.append(number)
        self.groups = len(grouped)
        order = list(loose)
        layout = []
        for field, members in grouped.items():
            layout += [*field, len(order), len(order) + len(members)]
            order += members
        self.order = array("i", order)  # the loose templates, then each group's
        self.layout = array("i", layout)  # offset, column, and a span of `order`
        self.loose = len(loose)
        self.capacity = 1 + CACHED_SCORES // max(self.groups * self.count, 64)
        self.owner = ints(self.capacity * self.groups, -1)
        # The position's scores, then those of a group past the edge, then the slots. The system
        # backs these pages only when they are used.
        self.sums = memoryview(mmap.mmap(-1, 4 * self.count * (2 + len(self.owner)), mmap.MAP_PRIVATE)).cast(
            "f"
        )
        self.generation = self.extractor.generation
        self.found = ints(len(order))
        self.ends = ints(len(order))

    def read(self, cursor: Cursor) -> None:
        self.length = cursor.length
        self.extractor.read(cursor)
        if self.generation != self.extractor.generation:
            self.generation = self.extractor.generation
            self.owner = ints(len(self.owner), -1)

    def _sum(self, begin: int, end: int, position: int, into: int) -> bool:
        """False if no feature fires. Each lookup comes before any use, so that their cache misses overlap."""
        weights = self.weights
        count = self.count
        found = 0
        for k in range(begin, end):
            feature = self.extractor.feature(self.order[k], position)
            if feature >= 0:
                self.found[found] = feature
                found += 1
        for k in range(found):
            self.ends[k] = weights.spans[2 * self.found[k] + 1]
            self.found[k] = weights.spans[2 * self.found[k]]
        for label in range(count if found or not into else 0):
            self.sums[into + label] = 0.0
        for k in range(found):
            first = self.found[k]
            if self.ends[k] < 0:
                for label in range(count):
                    self.sums[into + label] += weights.dense[first + label]
            for at in range(first, self.ends[k], 2):
                self.sums[into + weights.cells[at]] += weights.values[at + 1]
        return found > 0

    def offer(self, position: int) -> None:
        count = self.count
        self._sum(0, self.loose, position, 0)
        for group in range(self.groups):
            row = position + self.layout[4 * group]
            begin = self.layout[4 * group + 2]
            end = self.layout[4 * group + 3]
            if 0 <= row < self.length:
                kind = self.extractor.cells[self.layout[4 * group + 1] * self.length + row]
                slot = kind % self.capacity * self.groups + group
                at = (2 + slot) * count
                if self.owner[slot] >> 1 != kind:
                    self.owner[slot] = 2 * kind + self._sum(begin, end, position, at)
                fires = self.owner[slot] & 1
            else:
                at = count
                fires = self._sum(begin, end, position, at)
            for label in range(count if fires else 0):
                self.sums[label] += self.sums[at + label]
        best = self.sums[0]
        for label in range(count):
            best = max(best, self.sums[label])
        self.end = 0
        for label in range(count):
            if best - self.sums[label] <= self.horizon:
                self.labels[self.end] = label
                self.costs[self.end + 1] = -self.sums[label]
                self.costs[self.end + 2] = best - self.sums[label]
                self.end += 3
        if self.locally_normalised:
            self.best = best
            for label in range(count):
                self.odds[label] = math.exp(self.sums[label] - self.best)

    def normalise_locally(self, machine: Machine) -> None:
        """Make each step's probabilities sum to 1. Every state must have an arc for every label."""
        self.locally_normalised = True
        self.odds = doubles(self.count)
        self.history_odds = doubles(machine.states * self.count)
        for state in range(machine.states):
            for label, cost, _ in machine.arcs_from(state):
                self.history_odds[state * self.count + label] = math.exp(-max(-300.0, min(cost, 300.0)))

    def normaliser(self, state: int) -> float:
        total = 0.0
        for label in range(self.count):
            total += self.odds[label] * self.history_odds[state * self.count + label]
        return self.best + math.log(total)
