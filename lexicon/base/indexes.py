# cython: boundscheck=False, initializedcheck=False
"""Open-addressing hash tables, which the compiled loops use with no Python objects.

Slot numbers are masked to the table's size, and tables stay under half full.
"""

from __future__ import annotations

from array import array

from lexicon.base import hints
from lexicon.base.arrays import ints, more_ints


def is_compiled() -> bool:
    return not __file__.endswith(".py")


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


class SpanIndex:
    """A number for each span of bytes.

    A record (hash, length, value, then the bytes) is read in one trip to memory. Records lie in
    the order added, which in a cache keeps the commonest words close together.
    """

    def __init__(self, expected: int = 0) -> None:
        self.clear(expected)

    def clear(self, expected: int) -> None:
        self.size = 0
        self.used = 0
        self._hold(ints(6 * expected + 64))
        self._spread(max(4, int(2 * expected).bit_length()))

    def _hold(self, records: array[int]) -> None:
        self.records = records
        self.text = memoryview(records).cast("B")

    def _spread(self, bits: int) -> None:
        self.shift = 31 - bits
        self.slots = ints(1 << bits, -1)
        record = 0
        while record < self.used:
            self._link(record)
            record += 4 + self.records[record + 1] // 4

    def _link(self, record: int) -> None:
        slot = self.records[record] >> self.shift
        while self.slots[slot] >= 0:
            slot = (slot + 1) & (len(self.slots) - 1)
        self.slots[slot] = record

    def expect(self, data: bytes, begin: int, end: int) -> int:
        """The span's hash. For many spans, call this on all, then `approach`, then `get_hashed`: the
        cache misses of each round overlap."""
        digest = span_hash(data, begin, end)
        hints.prefetch(self.slots[digest >> self.shift])
        return digest

    def approach(self, digest: int) -> None:
        hints.prefetch(self.records[max(self.slots[digest >> self.shift], 0)])

    def get(self, data: bytes, begin: int, end: int) -> int:
        """The span's value, or -1."""
        return self.get_hashed(data, begin, end, span_hash(data, begin, end))

    def get_hashed(self, data: bytes, begin: int, end: int, digest: int) -> int:
        slot = digest >> self.shift
        while self.slots[slot] >= 0:
            record = self.slots[slot]
            if self.records[record] == digest and self.records[record + 1] == end - begin:
                shift = 4 * (record + 3) - begin
                at = begin
                while at < end and self.text[at + shift] == data[at]:
                    at += 1
                if at == end:
                    return self.records[record + 2]
            slot = (slot + 1) & (len(self.slots) - 1)
        return -1

    def put(self, data: bytes, begin: int, end: int, value: int) -> None:
        """For a span that is not here yet."""
        record = self.used
        if record > 1 << 28:
            raise MemoryError
        self.size += 1
        if 2 * self.size > len(self.slots):
            self._spread(32 - self.shift)
        self.used += 4 + (end - begin) // 4
        if self.used > len(self.records):
            self._hold(more_ints(self.records, 2 * self.used))
        self.records[record] = span_hash(data, begin, end)
        self.records[record + 1] = end - begin
        self.records[record + 2] = value
        for at in range(begin, end):
            self.text[4 * (record + 3) + at - begin] = data[at]
        self._link(record)

    def remember(self, data: bytes, begin: int, end: int, value: int) -> None:
        """`put`, for a cache: past 4 MiB, it forgets all that it had."""
        if self.used > 1 << 20:
            self.clear(0)
        self.put(data, begin, end, value)

    def find(self, text: str) -> int:
        data = text.encode()
        return self.get(data, 0, len(data))

    def __contains__(self, text: object) -> bool:
        return self.find(str(text)) >= 0


def span_hash(data: bytes, begin: int, end: int) -> int:
    digest = 0
    for at in range(begin, end):
        digest = ((digest + data[at]) * 1327217885) & 0x7FFFFFFF
    return digest
