# cython: initializedcheck=False
"""Slides the rows of a sparse table into each other's gaps (Tarjan and Yao 1979)."""

from __future__ import annotations

from array import array

from lexicon.base import processor
from lexicon.base.arrays import ints

# A row is tried from this far before the last one of its size, which keeps the time linear.
LOOK_BACK = 256


class Comb:
    """The cell of row r for key k is `offset[r] + column[k]`, which is under `size` for any row and key.

    The commonest keys get the first columns, so a row's busiest cells share a line of the cache.
    A trigram model of English tags takes about 1.5 cells a key. Long rows of evenly scattered keys pack
    worst: 14 cells a key, where each has 300 of 10,000.
    """

    def __init__(self, first: array[int], keys: array[int], key_count: int) -> None:
        """Row r has the keys from `first[r]` to `first[r + 1]`."""
        self.first = first
        self.keys = keys
        self.key_count = key_count
        self._number_columns()
        self.offset = ints(len(first) - 1)
        self.size = key_count
        self.taken = array("Q", [0])  # a bit for each cell
        self._place_rows()

    def _number_columns(self) -> None:
        rarity = ints(self.key_count)
        view = rarity
        for at in range(self.first[len(self.first) - 1]):
            view[self.keys[at]] -= 1
        self.column = ints(self.key_count)
        for column, key in enumerate(sorted(range(self.key_count), key=rarity.__getitem__)):
            self.column[key] = column

    def _place_rows(self) -> None:
        """The longest first, by powers of two, so that short ones fill the gaps."""
        for bits in range(int(self.key_count).bit_length(), 0, -1):
            offset = 0
            for row in range(len(self.offset)):
                if (self.first[row + 1] - self.first[row]) >> (bits - 1) == 1:
                    offset = self._first_fit(row, max(offset - LOOK_BACK, 0))
                    self._take(row, offset)

    def _first_fit(self, row: int, offset: int) -> int:
        """It tries 64 offsets at once: bit b of `clashes` says that `offset + b` will not do."""
        while True:
            if offset + self.key_count + 128 > 64 * len(self.taken):
                self.taken = array("Q", self.taken) + array("Q", [0]) * (offset + self.key_count + 128 >> 5)
            clashes = 0
            for at in range(self.first[row], self.first[row + 1]):
                cell = offset + self.column[self.keys[at]]
                clashes |= processor.bits_at(self.taken[cell >> 6], self.taken[(cell >> 6) + 1], cell & 63)
                if processor.lowest_clear_bit(clashes) == 64:
                    break
            else:
                return offset + processor.lowest_clear_bit(clashes)
            offset += 64

    def _take(self, row: int, offset: int) -> None:
        self.offset[row] = offset
        self.size = max(self.size, offset + self.key_count)
        bit = 1
        for at in range(self.first[row], self.first[row + 1]):
            cell = offset + self.column[self.keys[at]]
            self.taken[cell >> 6] |= bit << (cell & 63)
