# cython: initializedcheck=False
"""An OpenFst file, read where it lies in memory.

Importing pynini and walking arcs through it would take longer than tagging a book, and a
damaged file can crash it. So every model file is read and checked here first.
"""

from __future__ import annotations

from lexicon.base import processor
from lexicon.base.arrays import ints
from lexicon.base.costs import LARGEST_COST, NEVER
from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import nfc

FST_MAGIC = 0x7EB2FDD6
SYMBOLS_MAGIC = 0x7EB2FB74
FORMAT_PREFIX = "lexicon-tagger/"
FORMAT_NAME = FORMAT_PREFIX + "1"
VECTOR_VERSION = 2
HAS_INPUT_SYMBOLS, HAS_OUTPUT_SYMBOLS = 1, 2
ERROR_PROPERTY = 4
# What holds of any vector FST: it is expanded, and mutable.
VECTOR_PROPERTIES = 3
# In the file's body, a state is its final cost and a 64-bit count of the arcs that follow it. An arc is its
# input label, output label, cost and target.
RECORD_BYTES = STATE_BYTES, ARC_BYTES = 12, 16
ARC_FIELDS = INPUT_AT, OUTPUT_AT, COST_AT, TARGET_AT = 0, 4, 8, 12
# No state and no symbol takes fewer.
LEAST_BYTES = 12
TOP_BITS = 0x8080808080808080


def is_ascii(data: bytes, begin: int, end: int) -> bool:
    bits = 0
    while begin < end:
        bits |= processor.word_at(data, begin, min(begin + 8, end))
        begin += 8
    return not bits & TOP_BITS


class Symbols:
    """A symbol table, left in the file's bytes: the symbol at position k spans `begins[k]` to `ends[k]`."""

    def __init__(self, data: bytes, size: int) -> None:
        self.data = data
        self.size = size
        self.begins = ints(size)
        self.ends = ints(size)
        self.keys = ints(size)
        self.scattered: dict[int, int] = {}  # the positions of keys that are not their own position
        self.are_in_order = True

    def position(self, key: int) -> int:
        """Where the symbol with that number stands in the table. KeyError if there is none."""
        return key if key < self.size and self.keys[key] == key else self.scattered[key]

    def name(self, position: int) -> str:
        return nfc(self.data[self.begins[position] : self.ends[position]].decode("utf-8"))

    def names(self) -> dict[int, str]:
        """Each symbol, by its number."""
        return {self.keys[position]: self.name(position) for position in range(self.size)}


class FlatFst:
    """A vector FST with standard arcs and both symbol tables.

    An arc is found by where it is *at* in `data`. State s has `arc_count[s]` of them, ARC_BYTES apart, from
    `first_arc[s]`. Copying them out would add 2 ms to the start-up of `tag`.
    """

    def __init__(self, data: bytes, name: str, needs_symbols: bool = True) -> None:
        self.data = data
        self.name = name
        self.at = 0
        if len(data) < 4 or self._integer(4) != FST_MAGIC:
            raise self.fault("not an OpenFst file" if data else "the file is empty")
        if len(data) >= 1 << 31:
            raise self.fault("the file is over 2 GiB")
        fst_type, arc_type = self._text(), self._text()
        if (fst_type, arc_type) != ("vector", "standard"):
            advice = "convert it with fstconvert --fst_type=vector and fstmap --map_type=to_std"
            raise LexiconError(f"{name}: a {quoted(fst_type)} FST with {quoted(arc_type)} arcs; {advice}")
        if self._integer(4) != VECTOR_VERSION:
            raise self.fault("an OpenFst file version that this release cannot read")
        flags = self._integer(4)
        self.properties_at = self._skip(8)
        start, states = self._integer(8), self._integer(8)
        self._skip(8)  # the count of arcs
        if needs_symbols and not flags & HAS_INPUT_SYMBOLS:
            raise LexiconError(f"{name}: no symbol table; attach it with fstsymbols or set_input_symbols")
        self.inputs = self._symbols() if flags & HAS_INPUT_SYMBOLS else Symbols(data, 0)
        self.outputs = self._symbols() if flags & HAS_OUTPUT_SYMBOLS else self.inputs
        if not 0 <= start < states <= (len(data) - self.at) // LEAST_BYTES:
            raise self.fault("it has no start state, or is truncated")
        self.body_at = self.at
        self.start = start
        self.states = states
        self._read_states()

    def fault(self, cause: str) -> LexiconError:
        return LexiconError(f"{self.name}: {cause}; build the file again")

    def _skip(self, size: int) -> int:
        """Read past that many bytes, and say where they began."""
        if size < 0 or size > len(self.data) - self.at:
            raise self.fault("the file is truncated or damaged")
        self.at += size
        return self.at - size

    def _integer(self, size: int) -> int:
        """A little-endian integer; -1 if it is negative."""
        begin = self._skip(size)
        value = processor.word_at(self.data, begin, begin + size)
        if value >> (8 * size - 1):
            return -1
        return value

    def _text(self) -> str:
        return self._decoded(self._skip(self._integer(4)))

    def _decoded(self, begin: int) -> str:
        try:
            return self.data[begin : self.at].decode("utf-8")
        except UnicodeDecodeError:
            raise self.fault("a symbol is not UTF-8") from None

    def _symbols(self) -> Symbols:
        if self._integer(4) != SYMBOLS_MAGIC:
            raise self.fault("a symbol table is damaged")
        title = self._text()
        if title.startswith(FORMAT_PREFIX) and title != FORMAT_NAME:
            raise LexiconError(f"{self.name}: the newer format {quoted(title)}; upgrade lexicon-tagger")
        self._skip(8)  # the next free number
        size = self._integer(8)
        if not 0 <= size <= (len(self.data) - self.at) // LEAST_BYTES:
            raise self.fault("the file is truncated or damaged")
        symbols = Symbols(self.data, size)
        for position in range(size):
            begin = self._skip(self._integer(4))
            symbols.begins[position] = begin
            symbols.ends[position] = self.at
            if not is_ascii(self.data, begin, self.at):
                self._decoded(begin)
            key = self._integer(8)
            if not 0 <= key < 1 << 31:
                raise self.fault("a symbol table is damaged")
            symbols.keys[position] = key
            if key != position:
                symbols.scattered[key] = position
                symbols.are_in_order = False
        return symbols

    def _read_states(self) -> None:
        self.first_arc = ints(self.states)
        self.arc_count = ints(self.states)
        for state in range(self.states):
            self._check_cost(processor.single_at(self.data, self._skip(4)))
            count = self._integer(8)
            first = self._skip(ARC_BYTES * min(count, len(self.data)))
            self.first_arc[state] = first
            self.arc_count[state] = count
            self._check_arcs(self.data, first, self.at)
        if self.at != len(self.data):
            raise self.fault("there are stray bytes after the last state")

    def _check_arcs(self, data: bytes, begin: int, end: int) -> None:
        states = self.states
        while begin < end:
            self._check_cost(processor.single_at(data, begin + COST_AT))
            labels = processor.int_at(data, begin + INPUT_AT) | processor.int_at(data, begin + OUTPUT_AT)
            if labels < 0 or not 0 <= processor.int_at(data, begin + TARGET_AT) < states:
                raise self.fault("an arc is damaged")
            begin += ARC_BYTES

    def arc_at(self, state: int, number: int) -> int:
        return self.first_arc[state] + ARC_BYTES * number

    def input_at(self, at: int) -> int:
        return processor.int_at(self.data, at + INPUT_AT)

    def output_at(self, at: int) -> int:
        return processor.int_at(self.data, at + OUTPUT_AT)

    def cost_at(self, at: int) -> float:
        return processor.single_at(self.data, at + COST_AT)

    def target_at(self, at: int) -> int:
        return processor.int_at(self.data, at + TARGET_AT)

    def _check_cost(self, cost: float) -> None:
        if not (-LARGEST_COST < cost < LARGEST_COST or cost == NEVER):
            raise self.fault("a weight is damaged")

    def for_openfst(self) -> bytes:
        """The file, without the mark of an error among its properties, for which OpenFst would refuse it."""
        data = bytearray(self.data)
        data[self.properties_at] &= ~ERROR_PROPERTY
        return bytes(data)

    def with_loops(self, arcs: list[tuple[int, int, float]], final: float) -> FlatFst:
        """One state under the same symbols, with a loop for each input label, output label and cost."""
        import struct

        head = bytearray(self.data[: self.body_at])
        struct.pack_into("<qqqq", head, self.properties_at, VECTOR_PROPERTIES, 0, 1, len(arcs))
        body = [struct.pack("<fq", final, len(arcs)), *[struct.pack("<iifi", *arc, 0) for arc in arcs]]
        return FlatFst(b"".join([head, *body]), self.name)

    def final(self, state: int) -> float:
        """The cost of ending in a state."""
        return processor.single_at(self.data, self.first_arc[state] - STATE_BYTES)

    def labelled_arcs(self, state: int) -> int:
        """How many of the state's arcs are not epsilons."""
        count = 0
        for number in range(self.arc_count[state]):
            count += self.input_at(self.arc_at(state, number)) != 0
        return count

    def arcs(self, state: int) -> list[tuple[int, int, float, int]]:
        """Input label, output label, cost and target of each arc."""
        arcs = []
        for number in range(self.arc_count[state]):
            at = self.arc_at(state, number)
            arcs.append((self.input_at(at), self.output_at(at), self.cost_at(at), self.target_at(at)))
        return arcs
