# cython: initializedcheck=False
"""One half of the decoder's seam: the labels on offer at each position, with their costs."""

from __future__ import annotations

from lexicon.base import processor
from lexicon.base.arrays import ints
from lexicon.base.costs import NEVER
from lexicon.base.processor import Single
from lexicon.io.cursor import Cursor

# A lower cost might be minus infinity in single precision.
LEAST_COST = -1e30


class Candidate:
    label: int
    cost: Single
    # How far it trails the likeliest before context counts, or 0 if that is not known.
    handicap: Single


class Candidates:
    """What a model offers for the current sentence. A Python subclass writes `prepare` and `offer`.

    The search asks for one position at a time, so a long sentence needs no table of them all. It calls
    `stage`, and then reads `items` from `begin` to `end`.

    A search with a beam passes over a candidate whose handicap no context is likely to make up.
    It sets `horizon` to the largest that it might try, and `stage` may leave the rest out.
    """

    def __init__(self, label_count: int) -> None:
        self.label_count = label_count
        self.items = processor.records(Candidate, label_count)
        self.begin = 0
        self.end = 0
        self.length = 0
        self.locally_normalised = False
        self.horizon = NEVER
        # Whether a restriction chooses among them, and so may want the least likely.
        self.is_revised = False
        # Whether `prepare` has set each position's `begin` and `end` in these, which saves a call a token.
        self.is_laid_out = False
        self.row_begin = ints(0)
        self.row_end = ints(0)

    def reserve(self, count: int) -> None:
        """Make room for that many candidates, and keep those that are there."""
        items = processor.records(Candidate, count)
        items[: len(self.items)] = self.items
        self.items = items

    def read(self, cursor: Cursor) -> None:
        """Move on to the cursor's sentence."""
        self.length = cursor.length
        self.prepare(cursor)

    def prepare(self, cursor: Cursor) -> None:
        """Take from the sentence what `offer` will need."""

    def offer(self, position: int) -> list[tuple[int, float]]:
        """Each candidate's label and cost."""
        raise NotImplementedError

    def stage(self, position: int) -> None:
        """Lay out what `offer` gives. The search indexes by label unchecked, so here they are checked."""
        offered = list(self.offer(position))
        if len(offered) > len(self.items):
            self.reserve(len(offered))
        self.begin = 0
        self.end = 0
        for label, cost in offered:
            if not (0 <= label < self.label_count and cost > LEAST_COST):
                raise ValueError(f"label {label} of {self.label_count} was offered, at a cost of {cost}")
            self.items[self.end].label = label
            self.items[self.end].cost = cost
            self.end += 1

    def normaliser(self, state: int) -> float:
        """ln Z for leaving a state at the position last staged, in a locally normalised model."""
        return 0.0


class StagedCandidates(Candidates):
    """For compiled subclasses, which write `stage` and so make no Python objects. They check their labels."""

    def __init__(self, label_count: int) -> None:
        # By name, since compiled code takes `StagedCandidates.offer` for the C function.
        if type(self).offer.__qualname__ != "StagedCandidates.offer":
            raise TypeError("the search would never call this offer; wrap the candidates in a Revised")
        Candidates.__init__(self, label_count)

    def stage(self, position: int) -> None:
        raise NotImplementedError

    def offer(self, position: int) -> list[tuple[int, float]]:
        if not 0 <= position < self.length:
            raise IndexError(f"no position {position} in a sentence of {self.length}")
        self.horizon = NEVER
        self.stage(position)
        return [(self.items[k].label, self.items[k].cost) for k in range(self.begin, self.end)]


class Revised(Candidates):
    """Another source's candidates, as `revise` changes them. The restrictions subclass this."""

    def __init__(self, source: Candidates) -> None:
        Candidates.__init__(self, source.label_count)
        self.source = source
        source.is_revised = True
        self.locally_normalised = source.locally_normalised

    def read(self, cursor: Cursor) -> None:
        self.source.read(cursor)
        Candidates.read(self, cursor)

    def revise(self, position: int, offered: list[tuple[int, float]]) -> list[tuple[int, float]]:
        raise NotImplementedError

    def offer(self, position: int) -> list[tuple[int, float]]:
        return self.revise(position, self.source.offer(position))

    def normaliser(self, state: int) -> float:
        return self.source.normaliser(state)
