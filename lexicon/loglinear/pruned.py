# cython: boundscheck=False, initializedcheck=False
"""A CRF's candidates, where labels have parts and a guide says which are worth scoring."""

from __future__ import annotations

from array import array
from itertools import accumulate, chain

from lexicon.base import processor
from lexicon.base.arrays import doubles, ints
from lexicon.base.costs import NEVER
from lexicon.base.labels import LabelSet
from lexicon.loglinear.candidates import FeatureCandidates
from lexicon.loglinear.extractor import Extractor
from lexicon.loglinear.storage import Outline
from lexicon.loglinear.weights import Weights

# A search with no beam still gets no more labels than this for a token, or 1,000 would need a million links.
MOST_OFFERED = 100
# A tag that the guide has closed costs at least this much more than its guess.
CLOSED_COST = 10.0
# For open tags, the cached sums of groups of this size save a sixth of the time, if the parts are few.
LEAST_GROUP = 3
FEW_PARTS = 128


class PrunedCandidates(FeatureCandidates):
    """A label's score is the sum of its parts', plus the weight of its tag's grade.

    If the model has a `least_grade`, each label is a tag. A search with a beam then gets only those that
    reach it, and a cost is how far a label trails the guide's guess. So a token with one open tag is free.
    """

    def __init__(self, extractor: Extractor, weights: Weights, outline: Outline, labels: LabelSet) -> None:
        FeatureCandidates.__init__(
            self, extractor, weights, len(labels), LEAST_GROUP if outline.least_grade else 1
        )
        self.guide = extractor.guide
        if outline.grades and (self.guide is None or self.guide.tags != labels.tags):
            raise ValueError("the HMM beside it has other tags")
        if outline.least_grade and labels.tag_of != list(range(len(labels))):
            raise ValueError("a pruned model's labels must be its tags")
        self.least_grade = outline.least_grade
        self.grade_weight = array("d", outline.grades or [0.0])
        self.tag_of = array("i", labels.tag_of)
        self.tag_grade = ints(len(labels.tags))
        self.score = doubles(len(labels))
        self.group_row = ints(self.groups)
        self.listed = ints(weights.parts)
        self.is_listed = ints(weights.parts)
        # Label l has the parts in `part_list` from `part_first[l]` to `part_first[l + 1]`.
        own = outline.parts_by_label()
        self.part_first = array("i", accumulate(map(len, own), initial=0))
        self.part_list = array("i", chain.from_iterable(own))

    def stage(self, position: int) -> None:
        if self.least_grade and self.horizon < NEVER:
            count = self._score_open(position)
        else:
            count = self._score_all(position)
        best = -NEVER
        for k in range(count):
            best = max(best, self.score[k])
        least = best - self.horizon
        if self.horizon == NEVER and count > MOST_OFFERED and not self.is_revised:
            least = sorted(self.score)[count - MOST_OFFERED]
        self.end = 0
        for k in range(count):
            if self.score[k] >= least:
                self.items[self.end].label = self.items[k].label
                self.items[self.end].cost = self.baseline - self.score[k]
                self.items[self.end].handicap = best - self.score[k]
                self.end += 1

    def _score_of(self, label: int, grade: int) -> float:
        score = self.grade_weight[grade]
        for k in range(self.part_first[label], self.part_first[label + 1]):
            score += self.sums[self.part_list[k]]
        return score

    def _score_all(self, position: int) -> int:
        """Fill `label`, `score` and `baseline`, and give how many there are."""
        self._sum_all(position)
        self._note_grades(position, True)
        for label in range(self.label_count):
            self.items[label].label = label
            self.score[label] = self._score_of(label, self.tag_grade[self.tag_of[label]])
        self.baseline = 0.0
        if self.least_grade and self.guide is not None:
            self._hold_back_closed(self.guide.chosen[position])
        self._note_grades(position, False)
        return self.label_count

    def _hold_back_closed(self, guess: int) -> None:
        """Training never scored a closed tag, so its score only ranks it among the others that are."""
        self.baseline = self.score[guess]
        excess = 0.0
        for label in range(self.label_count):
            if self.tag_grade[label] < self.least_grade and label != guess:
                excess = max(excess, self.score[label] - (self.baseline - CLOSED_COST))
        for label in range(self.label_count):
            if self.tag_grade[label] < self.least_grade and label != guess:
                self.score[label] -= excess

    def _note_grades(self, position: int, are_wanted: bool) -> None:
        """Put the position's grades in `tag_grade`, or take them out again."""
        guide = self.guide
        if guide is not None and guide.sums:
            for k in range(guide.first[position], guide.first[position + 1]):
                self.tag_grade[guide.open_tag[k]] = guide.grade[k] if are_wanted else 0

    def _score_open(self, position: int) -> int:
        """The same, for the tags that are open."""
        guide = self.guide
        assert guide is not None
        count = 0
        for k in range(guide.first[position], guide.first[position + 1]):
            if guide.grade[k] >= self.least_grade or not count:
                self.items[count].label = guide.open_tag[k]
                self.tag_grade[guide.open_tag[k]] = guide.grade[k]
                count += 1
        if count > 1:
            self._sum_open(position, count)
        for k in range(count):
            self.score[k] = self._score_of(self.items[k].label, self.tag_grade[self.items[k].label])
            self.tag_grade[self.items[k].label] = 0
        self.baseline = self.score[0]
        return count

    def _sum_open(self, position: int, count: int) -> None:
        """`sums` gets the totals for the parts of the first `count` labels. Its others mean nothing."""
        weights = self.weights
        parts = 0
        for k in range(count):
            for at in range(self.part_first[self.items[k].label], self.part_first[self.items[k].label + 1]):
                if not self.is_listed[self.part_list[at]]:
                    self.is_listed[self.part_list[at]] = 1
                    self.listed[parts] = self.part_list[at]
                    parts += 1
        for k in range(parts):
            self.sums[self.listed[k]] = 0.0
        groups = self.groups if weights.parts <= FEW_PARTS else 0
        for group in range(groups):
            self.group_row[group] = self._group_sum(group, position)
            processor.prefetch(self.sums[max(self.group_row[group], 0) * weights.parts + self.listed[0]])
        features = self._find(0, self.group_first[0] if groups else len(self.order), position)
        for found in range(features):
            first = self.found[found].begin
            if self.found[found].end < 0:
                processor.prefetch(weights.dense[first + self.listed[0]])
            else:
                processor.prefetch(weights.part[first])
        for found in range(features):
            first = self.found[found].begin
            if self.found[found].end < 0:  # it has a dense row
                for k in range(parts):
                    self.sums[self.listed[k]] += weights.dense[first + self.listed[k]]
            else:
                for pair in range(first, self.found[found].end):
                    self.sums[weights.part[pair]] += weights.weight[pair]
        for group in range(groups):
            first = self.group_row[group] * weights.parts
            if first >= 0:
                for k in range(parts):
                    self.sums[self.listed[k]] += self.sums[first + self.listed[k]]
        for k in range(parts):
            self.is_listed[self.listed[k]] = 0
