"""Which weights a CRF has, and where each lies in its vector."""

import numpy as np

from lexicon.features.pruning_pass import GRADES
from lexicon.loglinear.arrays import Array, TokenArrays, as_ints, offsets
from lexicon.loglinear.storage import ModelHeader
from lexicon.tags.labels import LabelSet

# The commonest features get a weight for every part, so that they can also be evidence against a part.
DENSE_WEIGHTS = 2_000_000
DENSE_LEAST_COUNT = 10


class CrfLayout:
    """Where each weight lies in the vector: each feature's row, the transitions, and then the grades.

    The parts are the labels themselves, then the shared ones, and last the sentence's edge. Feature f has
    the weights from `row_first[f]` to `row_first[f + 1]`: one for every part, or one for each in `row_part`.
    Label l has the parts in `part_list` from `part_first[l]` to `part_first[l + 1]`.
    """

    def __init__(self, tokens: TokenArrays, features: int, header: ModelHeader, threshold: int) -> None:
        self.tag_of = as_ints(LabelSet(header.labels).tag_of)
        self.parts = len(header.labels) + len(header.parts) + 1
        own = [*header.parts_by_label(), [self.parts - 1]]
        self.part_first, self.part_list = offsets(list(map(len, own))), as_ints(np.concatenate(own))
        self._lay_out_rows(tokens, features, threshold)
        self.transitions_at = int(self.row_first[-1])
        self.grades_at = self.transitions_at + self.parts**2
        self.size = self.grades_at + GRADES

    def arrays(self) -> tuple[Array, Array, Array, Array, Array]:
        return self.row_first, self.row_part, self.part_first, self.part_list, self.tag_of

    def _lay_out_rows(self, tokens: TokenArrays, features: int, threshold: int) -> None:
        """A rare feature has weights only for the gold and guessed labels that it occurs with."""
        table = tokens.rows
        counts = np.zeros(features, np.int64)
        for column in table.T:
            counts += np.bincount(column[column >= 0], minlength=features)
        commonest = np.argsort(-counts, kind="stable")[: DENSE_WEIGHTS // self.parts]
        dense = commonest[counts[commonest] >= max(threshold, DENSE_LEAST_COUNT)]
        # One more place at the end, for the -1 of a template that does not fire.
        is_sparse = np.append(counts >= threshold, False)
        is_sparse[dense] = False
        rivals = tokens.gold
        if len(tokens.open_tag):
            guesses = tokens.guesses
            is_right = guesses == self.tag_of[tokens.gold]
            rivals = np.where(is_right, tokens.gold, np.searchsorted(self.tag_of, guesses))
        cells = [(dense[:, None] * self.parts + np.arange(self.parts)).ravel()]
        for column in table.T:
            seen, wrong = is_sparse[column], is_sparse[column] & (rivals != tokens.gold)
            owners = np.concatenate([column[seen], column[wrong]])
            cells.append(self._cells(owners, np.concatenate([tokens.gold[seen], rivals[wrong]])))
        owner, part = np.divmod(np.sort(np.concatenate(cells)), self.parts)
        self.row_first, self.row_part = offsets(np.bincount(owner, minlength=features)), as_ints(part)

    def _cells(self, features: Array, labels: Array) -> Array:
        """Each feature with each part of its label, as feature * parts + part."""
        features, labels = np.divmod(np.unique(features.astype(np.int64) * self.parts + labels), self.parts)
        sizes = np.diff(self.part_first)[labels]
        places = np.repeat(self.part_first[labels] - offsets(sizes)[:-1], sizes) + np.arange(sizes.sum())
        return np.unique(np.repeat(features, sizes) * self.parts + self.part_list[places])

    def transitions(self, weights: Array) -> Array:
        """By label: row 0 is the start and row l + 1 label l. The last column is the end."""
        transitions = weights[self.transitions_at : self.grades_at].reshape(self.parts, self.parts)
        for _ in range(2):
            transitions = np.add.reduceat(transitions[self.part_list], self.part_first[:-1]).T
        return np.roll(transitions, 1, axis=0)
