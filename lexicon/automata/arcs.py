# cython: initializedcheck=False
"""An FST's states and arcs, packed as OpenFst reads them.

Handing them to pynini so, and not one by one or as text, takes a fifth off the time of `train-hmm`.
"""

from __future__ import annotations

import math
import struct
from array import array

from lexicon.automata import flat
from lexicon.base import processor
from lexicon.base.arrays import as_floats, ints, more_ints
from lexicon.base.binary import little_endian

STATE_WORDS, ARC_WORDS = [size // 4 for size in flat.RECORD_BYTES]
# A cost this far from a tie between two singles, as a share, rounds alike whatever its last digits.
NEARLY = 1e-9


class Arcs:
    """Add each state in turn, and after it its arcs."""

    def __init__(self) -> None:
        self.states = 0
        self.size = 0
        self.state_at = -1  # where the last state begins
        self._hold(ints(1024))

    def _hold(self, words: array[int]) -> None:
        self.storage = words
        self.words = words
        self.costs = as_floats(words)

    def _extend(self, count: int) -> int:
        """Add that many words, and say where they begin."""
        self.size += count
        if self.size > len(self.words):
            self._hold(more_ints(self.storage, 2 * self.size))
        return self.size - count

    def add_state(self, final: float) -> None:
        self.states += 1
        self.state_at = self._extend(STATE_WORDS)
        self.costs[self.state_at] = final

    def add_arc(self, word: int, label: int, cost: float, target: int) -> None:
        if self.state_at < 0:
            raise ValueError("an arc needs a state to leave")
        at = self._extend(ARC_WORDS)
        self.words[at] = word
        self.words[at + 1] = label
        self.costs[at + 2] = cost
        self.words[at + 3] = target
        self.words[self.state_at + 1] += 1

    def add_loops(self, word: int, probabilities: dict[str, float], labels: dict[str, int]) -> None:
        """For each label that has a probability. A lexicon's costs are rounded to 12 digits first."""
        for label, p in probabilities.items():
            if p > 0:
                cost = 0.0 - math.log(p)
                if processor.single(cost * (1 - NEARLY)) != processor.single(cost * (1 + NEARLY)):
                    cost = float(f"{cost:.12g}")
                self.add_arc(word, labels[label], cost, self.states - 1)

    def header(self, start: int, flags: int = 0, properties: int = 0) -> bytes:
        """That of a vector FST. The symbol tables that `flags` names come next, and then the `body`."""
        head = struct.pack("<Ii6si8s", flat.FST_MAGIC, 6, b"vector", 8, b"standard")
        properties |= flat.VECTOR_PROPERTIES
        return head + struct.pack("<iiqqqq", flat.VECTOR_VERSION, flags, properties, start, self.states, 0)

    def body(self) -> bytes:
        return little_endian(self.storage[: self.size]).tobytes()
