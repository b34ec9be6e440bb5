# cython: boundscheck=False, initializedcheck=False
"""A CRF's candidates, where labels have parts and the pruning pass decides which labels are scored."""

from array import array
from itertools import accumulate, chain

from lexicon.base import limits, processor
from lexicon.base.arrays import doubles, ints
from lexicon.base.costs import NEVER
from lexicon.features.extractor import Extractor
from lexicon.loglinear.candidates import FeatureCandidates
from lexicon.loglinear.storage import ModelHeader
from lexicon.loglinear.weights import Weights
from lexicon.tags.labels import LabelSet

MOST_OFFERED = limits.OFFERED_LABELS
# A tag that was pruned costs at least this much more than the HMM's best guess.
CLOSED_COST = 10.0
# For open tags, the cached sums of groups of this size save a sixth of the time, if the parts are few.
LEAST_GROUP = 3
FEW_PARTS = 128


class PrunedCandidates(FeatureCandidates):
    """A label's score is the sum of the weights of its parts, plus the weight of its tag's grade.

    If the model has a `least_grade`, each label is a tag, and a beam search gets only the *open* tags, which
    reach that grade. Costs are relative to the HMM's guess, so a token with one open tag needs no scoring.
    """

    def __init__(self, extractor: Extractor, weights: Weights, header: ModelHeader, labels: LabelSet) -> None:
        FeatureCandidates.__init__(
            self, extractor, weights, len(labels), LEAST_GROUP if header.least_grade else 1
        )
        self.pruning_pass = extractor.pruning_pass
        if header.grades and (self.pruning_pass is None or self.pruning_pass.tags != labels.tags):
            raise ValueError("the HMM beside it has other tags")
        if header.least_grade and labels.tag_of != list(range(len(labels))):
            raise ValueError("a pruned model's labels must be its tags")
        self.least_grade = header.least_grade
        self.grade_weight = array("d", header.grades or [0.0])
        self.tag_of = array("i", labels.tag_of)
        self.tag_grade = ints(len(labels.tags))
        self.score = doubles(len(labels))
        self.group_row = ints(self.groups)
        self.listed = ints(weights.parts)
        self.is_listed = ints(weights.parts)
        # Label l has the parts in `part_list` from `part_first[l]` to `part_first[l + 1]`.
        own = header.parts_by_label()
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
        if self.least_grade and self.pruning_pass is not None:
            self._hold_back_closed(self.pruning_pass.chosen[position])
        self._note_grades(position, False)
        return self.label_count

    def _hold_back_closed(self, guess: int) -> None:
        """Training never scored a pruned tag, so its score can only rank it among the other pruned tags."""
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
        pruning_pass = self.pruning_pass
        if pruning_pass is not None and pruning_pass.has_posteriors:
            for k in range(pruning_pass.first[position], pruning_pass.first[position + 1]):
                self.tag_grade[pruning_pass.open_tag[k]] = pruning_pass.grade[k] if are_wanted else 0

    def _score_open(self, position: int) -> int:
        """Like `_score_all`, but only for the open tags."""
        pruning_pass = self.pruning_pass
        assert pruning_pass is not None
        count = 0
        for k in range(pruning_pass.first[position], pruning_pass.first[position + 1]):
            if pruning_pass.grade[k] >= self.least_grade or not count:
                self.items[count].label = pruning_pass.open_tag[k]
                self.tag_grade[pruning_pass.open_tag[k]] = pruning_pass.grade[k]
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
