# cython: boundscheck=False, initializedcheck=False
"""Open-addressing hash tables, which the compiled loops use with no Python objects.

Slot numbers are the top bits of a hash, and tables stay under two thirds full.
"""

from __future__ import annotations

from array import array

from lexicon.base import processor
from lexicon.base.arrays import ints
from lexicon.base.processor import UInt64

# A span this short is its own key, with its length in the top byte.
LONGEST_KEY = 7
LONG_MARK = 1 << 31
# All that a cache keeps, in spans and in bytes of text; and all the text that 32-bit offsets reach.
CACHED_SPANS = 170_000
CACHED_TEXT = 2 << 20
MOST_TEXT = 1 << 30
SLOTS_A_PAGE = 256


def is_compiled() -> bool:
    return not __file__.endswith(".py")


def _slot_bits(expected: int) -> int:
    return max(4, int(expected + expected // 2).bit_length())


class PairSlot:
    left: int
    right: int
    # The pair's number plus 1, or 0 in an empty slot.
    count: int


class PairIndex:
    """Numbers pairs of non-negative integers in the order that they are added."""

    def __init__(self, expected: int = 0) -> None:
        self.size = 0
        self._allocate(_slot_bits(expected))

    def _allocate(self, bits: int) -> None:
        self.shift = 64 - bits
        self.mask = (1 << bits) - 1
        self.slots = processor.records(PairSlot, self.mask + 1)

    def _home(self, left: UInt64, right: UInt64) -> int:
        return processor.chained(processor.scrambled(left), right) >> self.shift

    def _slot(self, left: int, right: int) -> int:
        """Where the pair is, or else the empty slot where it would go."""
        slot = self._home(left, right)
        while self.slots[slot].count and (self.slots[slot].left != left or self.slots[slot].right != right):
            slot = (slot + 1) & self.mask
        return slot

    def find(self, left: int, right: int) -> int:
        """The pair's number, or -1."""
        return self.slots[self._slot(left, right)].count - 1

    def add(self, left: int, right: int) -> int:
        """The pair's number, which is the next one if the pair is new."""
        slot = self._slot(left, right)
        if self.slots[slot].count:
            return self.slots[slot].count - 1
        self.size += 1
        self.slots[slot].left = left
        self.slots[slot].right = right
        self.slots[slot].count = self.size
        if 3 * self.size > 2 * self.mask:
            self._grow()
        return self.size - 1

    def _grow(self) -> None:
        old = self.slots
        self._allocate(64 - self.shift + 1)
        for slot in range(len(old)):
            if old[slot].count:
                self.slots[self._slot(old[slot].left, old[slot].right)] = old[slot]

    def flat_pairs(self) -> array[int]:
        """Each pair's left and right, by number."""
        pairs = ints(2 * self.size)
        view = pairs
        for slot in range(len(self.slots)):
            number = self.slots[slot].count - 1
            if number >= 0:
                view[2 * number] = self.slots[slot].left
                view[2 * number + 1] = self.slots[slot].right
        return pairs

    def pairs(self) -> list[tuple[int, int]]:
        flat = self.flat_pairs()
        return list(zip(flat[0::2], flat[1::2]))


class SpanSlot:
    # 0 in an empty slot.
    key: UInt64
    value: int
    # Where a long span lies in the index's `text`.
    begin: int


class SpanIndex:
    """A number for each span of bytes. Most words are their own key, so finding one is one trip to memory."""

    def __init__(self, expected: int = 0) -> None:
        self.clear(expected)

    def clear(self, expected: int) -> None:
        self.size = 0
        self.used = 0
        self.text = bytearray(256)
        self._allocate(_slot_bits(expected))

    def _allocate(self, bits: int) -> None:
        self.shift = 64 - bits
        self.mask = (1 << bits) - 1
        self.slots = processor.records(SpanSlot, self.mask + 1)
        # A new page faults twice if it is read first. This saves a thirteenth of the faults at start-up.
        for page in range(self.mask // SLOTS_A_PAGE + 1):
            self.slots[page * SLOTS_A_PAGE].key = 0

    def _home(self, key: UInt64) -> int:
        return processor.scrambled(key) >> self.shift

    def _grow(self) -> None:
        old = self.slots
        self._allocate(64 - self.shift + 1)
        for slot in range(len(old)):
            if old[slot].key:
                empty = self._home(old[slot].key)
                while self.slots[empty].key:
                    empty = (empty + 1) & self.mask
                self.slots[empty] = old[slot]

    def expect(self, data: bytes, begin: int, end: int) -> UInt64:
        """The span's key. For many spans, call this on all and then `get_keyed`: the cache misses overlap."""
        key = span_key(data, begin, end)
        processor.prefetch(self.slots[self._home(key)].value)
        return key

    def get(self, data: bytes, begin: int, end: int) -> int:
        """The span's value, or -1."""
        return self.get_keyed(data, begin, end, span_key(data, begin, end))

    def get_keyed(self, data: bytes, begin: int, end: int, key: UInt64) -> int:
        slot = self._slot(data, begin, end, key)
        return self.slots[slot].value if self.slots[slot].key else -1

    def _slot(self, data: bytes, begin: int, end: int, key: UInt64) -> int:
        """Where the span is, or else the empty slot where it would go."""
        slot = self._home(key)
        while self.slots[slot].key and not (
            self.slots[slot].key == key and self._has_text(slot, data, begin, end)
        ):
            slot = (slot + 1) & self.mask
        return slot

    def _has_text(self, slot: int, data: bytes, begin: int, end: int) -> bool:
        """For a slot that has the span's key."""
        return end - begin <= LONGEST_KEY or processor.holds(
            self.text, self.slots[slot].begin, data, begin, end
        )

    def put(self, data: bytes, begin: int, end: int, value: int) -> int:
        """Add the span and give -1; or, if it is here already, give the value that it keeps."""
        if 3 * (self.size + 1) > 2 * self.mask:
            self._grow()
        key = span_key(data, begin, end)
        slot = self._slot(data, begin, end, key)
        if self.slots[slot].key:
            return self.slots[slot].value
        self.slots[slot].begin = self.used
        if end - begin > LONGEST_KEY:
            self._keep_text(data, begin, end)
        self.slots[slot].key = key
        self.slots[slot].value = value
        self.size += 1
        return -1

    def _keep_text(self, data: bytes, begin: int, end: int) -> None:
        used = self.used + end - begin
        if used > MOST_TEXT:
            raise MemoryError
        if used > len(self.text):
            self.text += bytes(used)
        processor.copy(self.text, self.used, data, begin, end)
        self.used = used

    def is_full(self) -> bool:
        """Whether it holds more than a cache should."""
        return self.size > CACHED_SPANS or self.used > CACHED_TEXT

    def remember(self, data: bytes, begin: int, end: int, value: int) -> None:
        """`put`, for a cache: once full, it forgets all that it had."""
        if self.is_full():
            self.clear(0)
        self.put(data, begin, end, value)

    def find(self, text: str) -> int:
        """`get`, for a string."""
        data = text.encode()
        return self.get(data, 0, len(data))


def span_key(data: bytes, begin: int, end: int) -> UInt64:
    """Never 0. A long span's is 32 bits of a hash, and its length, under a top bit that no short one sets."""
    length = end - begin
    if end - begin <= LONGEST_KEY:
        return (length + 1) << 56 | (processor.word_at(data, begin, end) if length else 0)
    state = processor.chained(0, processor.word_at(data, end - 8, end))
    while begin < end - 8:
        state = processor.chained(state, processor.word_at(data, begin, begin + 8))
        begin += 8
    return processor.bits_at(state, length | LONG_MARK, 32)
