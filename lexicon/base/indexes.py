# cython: boundscheck=False, initializedcheck=False
"""Open-addressing hash tables, which the compiled loops use with no Python objects.

Slot numbers are masked to the table's size, and tables stay under half full.
"""

from __future__ import annotations

from array import array

from lexicon.base import hints
from lexicon.base.arrays import ints, more_ints, new_records

# A hash is a product with a large odd number, kept to 31 bits, of which a table uses the top ones.
HASH_BITS = 31
HASH_MASK = (1 << HASH_BITS) - 1
MULTIPLIER = 1327217885
SECOND_MULTIPLIER = 889516851
# Sizes of a SpanIndex, in words of 4 bytes: one record's fields before its text; all that a cache
# keeps (4 MiB); and all that 32-bit offsets reach.
HEAD_WORDS = 3
CACHE_WORDS = 1 << 20
MOST_WORDS = 1 << 28


def is_compiled() -> bool:
    return not __file__.endswith(".py")


def _slot_bits(expected: int) -> int:
    return max(4, int(2 * expected).bit_length())


class PairIndex:
    """Numbers pairs of non-negative integers in the order that they are added."""

    def __init__(self, expected: int = 0) -> None:
        self.size = 0
        self._allocate(_slot_bits(expected))

    def _allocate(self, bits: int) -> None:
        self.shift = HASH_BITS - bits
        self.mask = (1 << bits) - 1
        self.number: memoryview[int]
        self.left, self.right, self.number = new_records(self.mask + 1, "iii", -1)

    def _slot(self, left: int, right: int) -> int:
        """Where the pair is, or else the empty slot where it would go."""
        slot = ((left * MULTIPLIER + right * SECOND_MULTIPLIER) & HASH_MASK) >> self.shift
        while self.left[slot] >= 0 and (self.left[slot] != left or self.right[slot] != right):
            slot = (slot + 1) & self.mask
        return slot

    def find(self, left: int, right: int) -> int:
        """The pair's number, or -1."""
        return self.number[self._slot(left, right)]

    def add(self, left: int, right: int) -> int:
        """The pair's number, which is the next one if the pair is new."""
        slot = self._slot(left, right)
        if self.number[slot] >= 0:
            return self.number[slot]
        self._store(slot, left, right, self.size)
        self.size += 1
        if 2 * self.size > self.mask:
            self._grow()
        return self.size - 1

    def _store(self, slot: int, left: int, right: int, number: int) -> None:
        self.left[slot] = left
        self.right[slot] = right
        self.number[slot] = number

    def _grow(self) -> None:
        left = self.left
        right = self.right
        number = self.number
        self._allocate(HASH_BITS - self.shift + 1)
        for old in range(len(number)):
            if number[old] >= 0:
                self._store(self._slot(left[old], right[old]), left[old], right[old], number[old])

    def flat_pairs(self) -> array[int]:
        """Each pair's left and right, by number."""
        pairs = ints(2 * self.size)
        view = pairs
        for slot in range(len(self.number)):
            if self.number[slot] >= 0:
                view[2 * self.number[slot]] = self.left[slot]
                view[2 * self.number[slot] + 1] = self.right[slot]
        return pairs

    def pairs(self) -> list[tuple[int, int]]:
        flat = self.flat_pairs()
        return list(zip(flat[0::2], flat[1::2]))


class SpanIndex:
    """A number for each span of bytes.

    A record is the span's `digest`, `length` and `value`, and then its `text`, so it is read in one trip
    to memory. It is known by the word at which it begins. Records lie in the order added, which in a
    cache keeps the commonest words close together.
    """

    def __init__(self, expected: int = 0) -> None:
        self.clear(expected)

    def clear(self, expected: int) -> None:
        self.size = 0
        self.used = 0
        self._hold(ints(2 * HEAD_WORDS * expected + 64))
        self._spread(_slot_bits(expected))

    def _hold(self, words: array[int]) -> None:
        self.words = words
        view = memoryview(words)
        self.digest = view
        self.length = view[1:]
        self.value = view[2:]
        self.text = view[HEAD_WORDS:].cast("B")

    def _after(self, record: int, length: int) -> int:
        """Where the next record begins."""
        return record + HEAD_WORDS + length // 4 + 1

    def _spread(self, bits: int) -> None:
        """Link all the records into a new table of slots."""
        self.shift = HASH_BITS - bits
        self.slots = ints(1 << bits, -1)
        record = 0
        while record < self.used:
            self._link(record)
            record = self._after(record, self.length[record])

    def _link(self, record: int) -> None:
        slot = self.digest[record] >> self.shift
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
        hints.prefetch(self.digest[max(self.slots[digest >> self.shift], 0)])

    def get(self, data: bytes, begin: int, end: int) -> int:
        """The span's value, or -1."""
        return self.get_hashed(data, begin, end, span_hash(data, begin, end))

    def get_hashed(self, data: bytes, begin: int, end: int, digest: int) -> int:
        slot = digest >> self.shift
        while self.slots[slot] >= 0:
            record = self.slots[slot]
            if self.digest[record] == digest and self.length[record] == end - begin:
                shift = 4 * record - begin
                at = begin
                while at < end and self.text[at + shift] == data[at]:
                    at += 1
                if at == end:
                    return self.value[record]
            slot = (slot + 1) & (len(self.slots) - 1)
        return -1

    def put(self, data: bytes, begin: int, end: int, value: int) -> None:
        """Add a span that is not here yet."""
        record = self.used
        if record > MOST_WORDS:
            raise MemoryError
        self.size += 1
        if 2 * self.size > len(self.slots):
            self._spread(HASH_BITS - self.shift + 1)
        self.used = self._after(record, end - begin)
        if self.used > len(self.digest):
            self._hold(more_ints(self.words, 2 * self.used))
        self.digest[record] = span_hash(data, begin, end)
        self.length[record] = end - begin
        self.value[record] = value
        for at in range(begin, end):
            self.text[4 * record + at - begin] = data[at]
        self._link(record)

    def is_full(self) -> bool:
        """Whether it holds more than a cache should."""
        return self.used > CACHE_WORDS

    def remember(self, data: bytes, begin: int, end: int, value: int) -> None:
        """`put`, for a cache: once full, it forgets all that it had."""
        if self.is_full():
            self.clear(0)
        self.put(data, begin, end, value)

    def find(self, text: str) -> int:
        """`get`, for a string."""
        data = text.encode()
        return self.get(data, 0, len(data))

    def __contains__(self, text: object) -> bool:
        return self.find(str(text)) >= 0


def span_hash(data: bytes, begin: int, end: int) -> int:
    digest = 0
    for at in range(begin, end):
        digest = ((digest + data[at]) * MULTIPLIER) & HASH_MASK
    return digest
