# cython: initializedcheck=False
"""One half of the decoder's seam: the labels on offer at each position, with their costs."""

from __future__ import annotations

from array import array

from lexicon.base.arrays import as_floats, ints
from lexicon.streams.cursor import Cursor


class Candidates:
    """What a model offers for the current sentence. Each kind of model subclasses this.

    The search asks for one position at a time, so a long sentence needs no table of them all.
    After `offer`, there is a candidate at each third index k from `begin` to `end`:

        labels[k]       its label
        costs[k + 1]    its cost
        costs[k + 2]    its handicap: how far it trails the likeliest before context counts, if known

    A search with a beam passes over a candidate whose handicap no context is likely to make up.
    It sets `horizon` to the largest that it might try, and `offer` may leave the rest out.
    """

    def __init__(self, size: int) -> None:
        self.hold(ints(3 * size))
        self.begin = 0
        self.end = 0
        self.length = 0
        self.locally_normalised = False
        self.horizon = float("inf")

    def hold(self, buffer: array[int]) -> None:
        self.labels = buffer
        self.costs = as_floats(buffer)

    def read(self, cursor: Cursor) -> None:
        self.length = cursor.length

    def offer(self, position: int) -> None:
        self.end = self.begin

    def normaliser(self, state: int) -> float:
        """ln Z for leaving a state at the position last offered, in a locally normalised model."""
        return 0.0

    def at(self, position: int) -> list[tuple[int, float]]:
        self.horizon = float("inf")
        self.offer(position)
        return [(self.labels[k], self.costs[k + 1]) for k in range(self.begin, self.end, 3)]


class Revised(Candidates):
    """Another source's candidates, with some positions replaced. Constraints subclass this."""

    def __init__(self, source: Candidates) -> None:
        Candidates.__init__(self, 0)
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
        revised = self.revise(position, self.source.at(position))
        if 3 * len(revised) > len(self.labels):
            self.hold(ints(3 * len(revised)))
        self.end = 0
        for label, cost in revised:
            self.labels[self.end] = label
            self.costs[self.end + 1] = cost
            self.end += 3

    def normaliser(self, state: int) -> float:
        return self.source.normaliser(state)
