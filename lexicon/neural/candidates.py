"""Candidates whose costs combine the network's scores with the CRF's."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from lexicon.base.errors import RowError
from lexicon.base.limits import OFFERED_LABELS
from lexicon.io.cursor import Cursor
from lexicon.loglinear.arrays import Array
from lexicon.search.candidates import Candidates

# The network works on about this many words at once, if they have already been read.
# With fewer, it finds too few sentences of each length to fill its batches.
READ_AHEAD_WORDS = 16_000


class NeuralCandidates(Candidates):
    """`costs_of` gives the network's share of the costs, as a matrix of words by labels for each sentence."""

    def __init__(
        self,
        costs_of: Callable[[list[list[str]]], list[Array]],
        crf: Candidates,
        crf_weight: float,
        column: int,
    ) -> None:
        super().__init__(crf.label_count)
        self.costs_of = costs_of
        self.crf = crf
        crf.is_revised = True  # so that it offers every label, in order
        self.crf_weight = crf_weight
        self.column = column
        # The cursor that was last read from, and the costs of its next sentences, by their first rows.
        self.cursor: Cursor | None = None
        self.ready: dict[int, Array] = {}

    def prepare(self, cursor: Cursor) -> None:
        self.crf.read(cursor)
        if cursor is not self.cursor or cursor.first_row not in self.ready:
            sentences = self._read_ahead(cursor)
            self.ready = dict(zip(sentences, self.costs_of(list(sentences.values()))))
            self.cursor = cursor
        self.costs = self.ready[cursor.first_row]

    def _read_ahead(self, cursor: Cursor) -> dict[int, list[str]]:
        """The current sentence, and some that follow it in the same batch. This never waits for input."""
        sentences = {cursor.first_row: cursor.column(self.column)}
        words = cursor.length
        ahead = cursor.following()
        # A bad row is reported when its turn comes, after the output for the sentences before it.
        with suppress(RowError):
            while ahead.advance() and words + ahead.length <= READ_AHEAD_WORDS:
                sentences[ahead.first_row] = ahead.column(self.column)
                words += ahead.length
        return sentences

    def offer(self, position: int) -> list[tuple[int, float]]:
        crf_costs = np.array([cost for _, cost in self.crf.offer(position)])
        costs = self.costs[position] + self.crf_weight * crf_costs
        labels = np.arange(self.label_count)
        if self.label_count > OFFERED_LABELS and not self.is_revised:
            labels = np.sort(np.argpartition(costs, OFFERED_LABELS)[:OFFERED_LABELS])
        return list(zip(labels.tolist(), costs[labels].tolist()))
