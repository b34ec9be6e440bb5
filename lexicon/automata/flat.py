"""An OpenFst file as flat arrays.

Importing pynini and walking arcs through it would take longer than tagging a book, and a
damaged file can crash it. So every model file is read and checked here first.
"""

from __future__ import annotations

import sys
from array import array

from lexicon.base.arrays import as_floats, ints
from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import nfc

FST_MAGIC = 0x7EB2FDD6
SYMBOLS_MAGIC = 0x7EB2FB74
FORMAT_PREFIX = "lexicon-tagger/"
FORMAT_VERSION = 1
NEVER = float("inf")
# No probability that a double can hold costs a thousandth of this.
LARGEST_COST = 1e6


def is_ascii(data: bytes, begin: int, end: int) -> bool:
    bits = 0
    for at in range(begin, end):
        bits |= data[at]
    return bits < 128


class Symbols:
    """A symbol table, left in the file's bytes: the symbol at position k spans `begins[k]` to `ends[k]`."""

    def __init__(self, data: bytes, size: int) -> None:
        self.data = data
        self.size = size
        self.begins = ints(size)
        self.ends = ints(size)
        self.keys = ints(size)
        self.scattered: dict[int, int] = {}  # the positions of keys that are not their own position

    def position(self, key: int) -> int:
        """Raises KeyError."""
        return key if key < self.size and self.keys[key] == key else self.scattered[key]

    def name(self, position: int) -> str:
        return nfc(self.data[self.begins[position] : self.ends[position]].decode("utf-8"))

    def names(self) -> dict[int, str]:
        return {self.keys[position]: self.name(position) for position in range(self.size)}


class FlatFst:
    """A vector FST with standard arcs and both symbol tables.

    `fields` and `weights` are two views of the file's body. State s has its final weight at
    `offsets[s]`; its arcs, four fields each, run from there + 3 up to `offsets[s + 1]`.
    """

    def __init__(self, data: bytes, name: str) -> None:
        self.data = data
        self.name = name
        self.at = 0
        if len(data) < 4 or self._integer(4) != FST_MAGIC:
            raise self.fault("not an OpenFst file" if data else "the file is empty")
        if len(data) >= 1 << 31:
            raise self.fault("the file is over 2 GiB")
        fst_type, arc_type = self._text(), self._text()
        if (fst_type, arc_type) != ("vector", "standard"):
            raise LexiconError(
                f"{name}: a {quoted(fst_type)} FST with {quoted(arc_type)} arcs; "
                "convert it with fstconvert --fst_type=vector and fstmap --map_type=to_std"
            )
        if self._integer(4) != 2:
            raise self.fault("an OpenFst file version that this release cannot read")
        flags = self._integer(4)
        self._skip(8)
        start, states = self._integer(8), self._integer(8)
        self._skip(8)
        if not flags & 1:
            raise LexiconError(f"{name}: no symbol table; attach it with fstsymbols or set_input_symbols")
        self.inputs = self._symbols()
        self.outputs = self._symbols() if flags & 2 else self.inputs
        if not 0 <= start < states <= (len(data) - self.at) // 12:
            raise self.fault("it has no start state, or is truncated")
        self.start = start
        self.states = states
        self._read_states()

    def fault(self, cause: str) -> LexiconError:
        return LexiconError(f"{self.name}: {cause}; build the file again")

    def _skip(self, size: int) -> int:
        if size < 0 or size > len(self.data) - self.at:
            raise self.fault("the file is truncated or damaged")
        self.at += size
        return self.at - size

    def _integer(self, size: int) -> int:
        """A little-endian integer; -1 if it is negative."""
        begin = self._skip(size)
        if self.data[begin + size - 1] > 127:
            return -1
        value = 0
        for at in range(begin + size - 1, begin - 1, -1):
            value = (value << 8) + self.data[at]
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
        if title.startswith(FORMAT_PREFIX) and title != f"{FORMAT_PREFIX}{FORMAT_VERSION}":
            raise LexiconError(f"{self.name}: the newer format {quoted(title)}; upgrade lexicon-tagger")
        self._skip(8)
        size = self._integer(8)
        if not 0 <= size <= (len(self.data) - self.at) // 12:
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
        return symbols

    def _read_states(self) -> None:
        size = (len(self.data) - self.at) // 4
        fields = array("i")
        fields.frombytes(memoryview(self.data)[self.at : self.at + 4 * size])
        if sys.byteorder == "big":
            fields.byteswap()
        self.fields = fields
        self.weights = as_floats(fields)
        self.offsets = ints(self.states + 1)
        at = 0
        for state in range(self.states):
            if at + 3 > size or self.fields[at + 2] or not 0 <= self.fields[at + 1] <= (size - at - 3) // 4:
                raise self.fault("the file is truncated or damaged")
            self._check_weight(at)
            end = at + 3 + 4 * self.fields[at + 1]
            for arc in range(at + 3, end, 4):
                self._check_weight(arc + 2)
                if min(self.fields[arc], self.fields[arc + 1]) < 0 or not (
                    0 <= self.fields[arc + 3] < self.states
                ):
                    raise self.fault("an arc is damaged")
            self.offsets[state + 1] = end
            at = end
        if self.at + 4 * at != len(self.data):
            raise self.fault("there are stray bytes after the last state")

    def _check_weight(self, at: int) -> None:
        if not (-LARGEST_COST < self.weights[at] < LARGEST_COST or self.weights[at] == NEVER):
            raise self.fault("a weight is damaged")

    def final(self, state: int) -> float:
        return self.weights[self.offsets[state]]

    def labelled_arcs(self, state: int) -> int:
        count = 0
        for arc in range(self.offsets[state] + 3, self.offsets[state + 1], 4):
            count += self.fields[arc] != 0
        return count

    def arcs(self, state: int) -> list[tuple[int, int, float, int]]:
        """Input label, output label, cost and target of each arc."""
        arcs = []
        for arc in range(self.offsets[state] + 3, self.offsets[state + 1], 4):
            arcs.append((self.fields[arc], self.fields[arc + 1], self.weights[arc + 2], self.fields[arc + 3]))
        return arcs
