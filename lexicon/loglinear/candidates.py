# cython: boundscheck=False, initializedcheck=False
"""Candidates from feature weights: a label's cost is minus the sum of its features' weights."""

import math
import mmap
from array import array

from lexicon.base import processor
from lexicon.base.arrays import doubles, new_records
from lexicon.features.attributes import CONTEXTUAL
from lexicon.features.extractor import Extractor
from lexicon.io.cursor import Cursor
from lexicon.loglinear.weights import WeightRow, Weights
from lexicon.search.candidates import StagedCandidates
from lexicon.search.machine import Machine

# How many sums the cache may hold: 64 MiB.
CACHED_SUMS = 1 << 24
# A type counts for this many at least, or a tiny model would get more slots than there are types.
LEAST_SUMS_PER_TYPE = 64
# Rows of `sums`: the position's own; one for each group, when it lies past the sentence's edge; the slots.
TOTAL_ROW, FIRST_EDGE_ROW = 0, 1
# A cost is clipped to this before it is exponentiated, so that no product overflows.
LARGEST_HISTORY_COST = 300.0


class FeatureCandidates(StagedCandidates):
    """Templates that read a single field form a *group*, by offset and column; the others are *loose*.

    The sum of a group's weights depends on that field's type alone, so it is cached in a *slot*. That
    has a row of `sums`, the type that it was worked out for, and whether any feature fired.
    """

    def __init__(self, extractor: Extractor, weights: Weights, labels: int, least_group: int = 1) -> None:
        """A group of fewer templates than `least_group` is left loose."""
        StagedCandidates.__init__(self, labels)
        self.extractor = extractor
        self.weights = weights
        self.states = 0  # that have a normaliser
        self._group_templates(least_group)
        self.slots_per_group = 1 + CACHED_SUMS // max(self.groups * weights.parts, LEAST_SUMS_PER_TYPE)
        self._empty_slots()
        # The system backs these pages only when they are used.
        size = 4 * weights.parts * (FIRST_EDGE_ROW + self.groups + len(self.slot_type))
        self.sums = memoryview(mmap.mmap(-1, size, mmap.MAP_PRIVATE)).cast("f")
        self.found = processor.records(WeightRow, len(self.order))

    def _group_templates(self, least_group: int) -> None:
        """`order` gets the loose templates, and then each group's from its `group_first`."""
        grouped: dict[tuple[int, int], list[int]] = {}
        order = []
        for number, template in enumerate(self.extractor.space.templates):
            fields = {(atom.offset, atom.column) for atom in template.atoms}
            if len(fields) == 1 and not [atom for atom in template.atoms if atom.attribute in CONTEXTUAL]:
                grouped.setdefault(fields.pop(), []).append(number)
            elif not template.is_history:
                order.append(number)
        for field in [field for field, members in grouped.items() if len(members) < least_group]:
            order += grouped.pop(field)
        first = [len(order)]
        for members in grouped.values():
            order += members
            first.append(len(order))
        self.groups = len(grouped)
        self.order = array("i", order)
        self.group_first = array("i", first)
        self.group_offset = array("i", [offset for offset, _ in grouped])
        self.group_column = array("i", [column for _, column in grouped])

    def _empty_slots(self) -> None:
        self.slot_type, self.slot_fires = new_records(self.slots_per_group * self.groups, "ii", -1)
        self.generation = self.extractor.generation

    def prepare(self, cursor: Cursor) -> None:
        self.extractor.read(cursor)
        if self.generation != self.extractor.generation:  # it has numbered its types anew
            self._empty_slots()

    def _find(self, begin: int, end: int, position: int) -> int:
        """How many of a span of `order` fire. `found` gets their rows.

        All the keys come first, then all the probes, and then any use, so that the cache misses overlap.
        """
        weights = self.weights
        extractor = self.extractor
        keys = 0
        for k in range(begin, end):
            key = extractor.key(self.order[k], position)
            processor.prefetch(weights.rows[key >> weights.shift].begin)
            self.found[keys].key = key
            keys += key != 0
        found = 0
        for k in range(keys):
            key = self.found[k].key
            slot = key >> weights.shift
            while 0 < weights.rows[slot].key < key:
                slot += 1
            self.found[found] = weights.rows[slot]
            found += weights.rows[slot].key == key
        return found

    def _sum(self, begin: int, end: int, position: int, row: int) -> bool:
        """Sum the weights of a span of `order` into a row of `sums`. False, and no sum, if none fires."""
        weights = self.weights
        count = weights.parts
        found = self._find(begin, end, position)
        if not found:
            return False
        into = row * count
        for part in range(count):
            self.sums[into + part] = 0.0
        for k in range(found):
            first = self.found[k].begin
            if self.found[k].end < 0:  # it has a dense row
                for part in range(count):
                    self.sums[into + part] += weights.dense[first + part]
            else:
                for pair in range(first, self.found[k].end):
                    self.sums[into + weights.part[pair]] += weights.weight[pair]
        return True

    def _group_sum(self, group: int, position: int) -> int:
        """The row of `sums` that has a group's sum, or -1 if none of its features fires."""
        begin = self.group_first[group]
        end = self.group_first[group + 1]
        token = position + self.group_offset[group]
        if not 0 <= token < self.length:
            return FIRST_EDGE_ROW + group if self._sum(begin, end, position, FIRST_EDGE_ROW + group) else -1
        kind = self.extractor.cells[self.group_column[group] * self.length + token]
        slot = kind % self.slots_per_group * self.groups + group
        row = FIRST_EDGE_ROW + self.groups + slot
        if self.slot_type[slot] != kind:
            self.slot_type[slot] = kind
            self.slot_fires[slot] = self._sum(begin, end, position, row)
        return row if self.slot_fires[slot] else -1

    def _sum_all(self, position: int) -> None:
        count = self.weights.parts
        # sums[part] = the sum of weight[feature, part] over the loose templates, and then each group
        if not self._sum(0, self.group_first[0], position, TOTAL_ROW):
            for part in range(count):
                self.sums[part] = 0.0
        for group in range(self.groups):
            row = self._group_sum(group, position)
            if row >= 0:
                for part in range(count):
                    self.sums[part] += self.sums[row * count + part]

    def stage(self, position: int) -> None:
        self._sum_all(position)
        count = self.label_count
        best = self.sums[0]
        for label in range(count):
            best = max(best, self.sums[label])
        self.end = 0
        for label in range(count):
            if best - self.sums[label] <= self.horizon:
                self.items[self.end].label = label
                self.items[self.end].cost = -self.sums[label]
                self.items[self.end].handicap = best - self.sums[label]
                self.end += 1
        if self.locally_normalised:
            self.best = best
            for label in range(count):
                self.odds[label] = math.exp(self.sums[label] - self.best)

    def normalise_locally(self, machine: Machine) -> None:
        """Make each step's probabilities sum to 1. Every state must have an arc for every label."""
        self.locally_normalised = True
        self.states = machine.states
        self.odds = doubles(self.label_count)
        self.history_odds = doubles(machine.states * self.label_count)
        for state in range(machine.states):
            for label, cost, _ in machine.arcs_from(state):
                clipped = max(-LARGEST_HISTORY_COST, min(cost, LARGEST_HISTORY_COST))
                self.history_odds[state * self.label_count + label] = math.exp(-clipped)

    def normaliser(self, state: int) -> float:
        if not 0 <= state < self.states:
            raise IndexError(f"no state {state}, or the model is not locally normalised")
        # Z = the sum over labels of exp(score[label]) * exp(weight[history, label])
        total = 0.0
        for label in range(self.label_count):
            total += self.odds[label] * self.history_odds[state * self.label_count + label]
        return self.best + math.log(total)
