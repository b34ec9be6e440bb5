# cython: boundscheck=False, initializedcheck=False
"""Flat arrays and open-addressing hash tables, which the compiled loops use with no Python objects.

Slot numbers are masked to the table's size, and tables stay under half full.
"""

from __future__ import annotations

from array import array


def is_compiled() -> bool:
    return not __file__.endswith(".py")


def ints(size: int, value: int = 0) -> array[int]:
    return array("i", [value]) * size


def doubles(size: int, value: float = 0.0) -> array[float]:
    return array("d", [value]) * size


def more_ints(values: array[int], size: int) -> array[int]:
    larger = ints(size)
    memoryview(larger)[: len(values)] = memoryview(values)
    return larger


def more_doubles(values: array[float], size: int) -> array[float]:
    larger = doubles(size)
    memoryview(larger)[: len(values)] = memoryview(values)
    return larger


class PairIndex:
    """Numbers pairs of non-negative integers in the order that they are added."""

    def __init__(self, expected: int = 0) -> None:
        self.size = 0
        self._allocate(max(4, int(2 * expected).bit_length()))

    def _allocate(self, bits: int) -> None:
        self.shift = 31 - bits
        self.mask = (1 << bits) - 1
        self.cells = ints(3 * (self.mask + 1), -1)  # left, right, number

    def _cell(self, left: int, right: int) -> int:
        slot = ((left * 1327217885 + right * 889516851) & 0x7FFFFFFF) >> self.shift
        while self.cells[3 * slot] >= 0 and (
            self.cells[3 * slot] != left or self.cells[3 * slot + 1] != right
        ):
            slot = (slot + 1) & self.mask
        return 3 * slot

    def find(self, left: int, right: int) -> int:
        """The pair's number, or -1."""
        return self.cells[self._cell(left, right) + 2]

    def add(self, left: int, right: int) -> int:
        cell = self._cell(left, right)
        if self.cells[cell] >= 0:
            return self.cells[cell + 2]
        self._store(cell, left, right, self.size)
        self.size += 1
        if 2 * self.size > self.mask:
            self._grow()
        return self.size - 1

    def _store(self, cell: int, left: int, right: int, number: int) -> None:
        self.cells[cell] = left
        self.cells[cell + 1] = right
        self.cells[cell + 2] = number

    def _grow(self) -> None:
        old = self.cells
        self._allocate(32 - self.shift)
        for cell in range(0, len(old), 3):
            if old[cell] >= 0:
                self._store(self._cell(old[cell], old[cell + 1]), old[cell], old[cell + 1], old[cell + 2])

    def pairs(self) -> list[tuple[int, int]]:
        """Every pair, by number."""
        pairs = [(0, 0)] * self.size
        for cell in range(0, len(self.cells), 3):
            if self.cells[cell] >= 0:
                pairs[self.cells[cell + 2]] = (self.cells[cell], self.cells[cell + 1])
        return pairs


class TokenCache:
    """Remembers a number for each span of bytes, and forgets all when it is full."""

    def __init__(self, bits: int = 18) -> None:
        self.mask = (1 << bits) - 1
        self.text = bytearray(16 << bits)
        self.clear()

    def clear(self) -> None:
        self.cells = ints(4 * (self.mask + 1))  # hash, length + 1, offset in text, value
        self.size = 0
        self.used = 0

    def get(self, data: bytes, begin: int, end: int) -> int:
        """The span's value, or -1; `put` may follow a miss."""
        digest = 0
        for at in range(begin, end):
            digest = ((digest + data[at]) * 1327217885) & 0x7FFFFFFF
        self.digest = digest
        slot = (digest >> 9) & self.mask
        while self.cells[4 * slot + 1]:
            if self.cells[4 * slot] == digest and self.cells[4 * slot + 1] == end - begin + 1:
                shift = self.cells[4 * slot + 2] - begin
                at = begin
                while at < end and self.text[at + shift] == data[at]:
                    at += 1
                if at == end:
                    return self.cells[4 * slot + 3]
            slot = (slot + 1) & self.mask
        self.vacant = 4 * slot
        return -1

    def put(self, data: bytes, begin: int, end: int, value: int) -> None:
        """Store the span that `get` has just missed."""
        if 2 * self.size >= self.mask or self.used + end - begin > len(self.text):
            self.clear()
            return
        self.cells[self.vacant] = self.digest
        self.cells[self.vacant + 1] = end - begin + 1
        self.cells[self.vacant + 2] = self.used
        self.cells[self.vacant + 3] = value
        for at in range(begin, end):
            self.text[self.used] = data[at]
            self.used += 1
        self.size += 1
