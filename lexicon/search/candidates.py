# cython: initializedcheck=False
"""One half of the decoder's seam: the labels on offer at each position, with their costs."""

from __future__ import annotations

from lexicon.streams.cursor import Cursor
from lexicon.tables import doubles, ints


class Candidates:
    """What a model offers for the current sentence. Each kind of model subclasses this.

    The search asks for one position at a time, so a long sentence needs no table of them all.
    After `offer`, the candidates are `labels[begin:end]` and `costs[begin:end]`.
    """

    def __init__(self, size: int) -> None:
        self.labels = ints(size)
        self.costs = doubles(size)
        self.begin = 0
        self.end = 0
        self.length = 0
        self.locally_normalised = False

    def read(self, cursor: Cursor) -> None:
        self.length = cursor.length

    def offer(self, position: int) -> None:
        self.end = self.begin

    def normaliser(self, state: int) -> float:
        """ln Z for leaving a state at the position last offered, in a locally normalised model."""
        return 0.0

    def at(self, position: int) -> list[tuple[int, float]]:
        self.offer(position)
        return [(self.labels[k], self.costs[k]) for k in range(self.begin, self.end)]


class Revised(Candidates):
    """Another source's candidates, with some positions replaced. Constraints subclass this."""

    def __init__(self, source: Candidates, labels: int) -> None:
        Candidates.__init__(self, labels)
        self.source = source
        self.locally_normalised = source.locally_normalised

    def prepare(self, cursor: Cursor) -> None:
        raise NotImplementedError

    def revise(self, position: int, offered: list[tuple[int, float]]) -> list[tuple[int, float]]:
        raise NotImplementedError

    def read(self, cursor: Cursor) -> None:
        self.source.read(cursor)
        self.length = cursor.length
        self.prepare(cursor)

    def offer(self, position: int) -> None:
        self.end = 0
        for label, cost in self.revise(position, self.source.at(position)):
            self.labels[self.end] = label
            self.costs[self.end] = cost
            self.end += 1

    def normaliser(self, state: int) -> float:
        return self.source.normaliser(state)
