# cython: initializedcheck=False
"""The lexicon FST as a table from an input symbol to its labels and their costs."""

from __future__ import annotations

from array import array

from lexicon.automata import flat
from lexicon.automata.flat import FlatFst, Symbols
from lexicon.base import processor
from lexicon.base.arrays import doubles, ints
from lexicon.base.costs import NEVER
from lexicon.base.indexes import SpanIndex
from lexicon.base.symbols import PRIOR, bare_tag, is_reserved, unescape
from lexicon.hmm.emissions.foreign import usable_lexicon

CLASS_PREFIX = b"<unk:"
COLON, EQUALS, CLOSING = b":=>"
ARC_BYTES = flat.RECORD_BYTES[1]
INPUT_AT, OUTPUT_AT, COST_AT, _ = flat.ARC_FIELDS
# How many symbols ahead a slot is fetched, while the table is filled. That saves 1.5 ms of start-up.
AHEAD = 8


def _is_class(data: bytes, begin: int, end: int) -> bool:
    is_long_enough = end - begin > len(CLASS_PREFIX)
    return is_long_enough and data[begin] == CLASS_PREFIX[0] and data.startswith(CLASS_PREFIX, begin)


def _suffix_colon(data: bytes, begin: int, end: int) -> int:
    """In a class's symbol, where the colon before its suffix is; or -1."""
    for at in range(begin + len(CLASS_PREFIX), end):
        if data[at] == COLON or data[at] == EQUALS:
            return at if data[at] == COLON and data[end - 1] == CLOSING else -1
    return -1


def _position(symbols: Symbols, key: int) -> int:
    """KeyError for epsilon too. The usual case makes no call, which saves a millisecond of start-up."""
    if not key:
        raise KeyError
    return key if symbols.are_in_order and key < symbols.size else symbols.position(key)


class Entries:
    """Reads the arcs where they lie in the file, and numbers them from 0.

    An input symbol's *entry* is its first arc, or -1 if it has none; `following` leads from
    each arc to the symbol's next. Labels are numbered by tag, in the sorted order that breaks ties.

    `by_symbol` has the symbols, but for the suffix classes. Each shape has a table of its own for those, from
    the suffix alone, so that a word's are found with no string built.
    """

    def __init__(self, fst: FlatFst) -> None:
        self.fst = usable_lexicon(fst)
        self.data = self.fst.data
        self.first_arc = self.fst.arc_at(0, 0)
        self.guesses = False
        self.folds_case = True
        try:
            firsts = self._chain_arcs()
        except KeyError:
            raise fst.fault("an arc's label is epsilon, or is not in the symbol table") from None
        self._index_symbols(firsts)
        self._number_labels()
        self.has_prior = self.by_symbol.find(PRIOR) >= 0
        self.prior = doubles(len(self.labels))
        for label, cost in self.arcs(self.by_symbol.find(PRIOR)):
            self.prior[label] = cost

    def _chain_arcs(self) -> array[int]:
        """Gives each symbol's first arc, in the file's order. KeyError if an arc has no proper labels."""
        inputs = self.fst.inputs
        outputs = self.fst.outputs
        self.following = ints(self.fst.arc_count[0], -1)
        self.label_at = ints(outputs.size, -1)  # by output symbol; at first 0 for each that is used
        self.last_arc = ints(inputs.size, -1)  # by input symbol
        firsts = ints(inputs.size)
        view = firsts
        count = 0
        data = self.data
        for arc in range(len(self.following)):
            at = self.first_arc + ARC_BYTES * arc
            if processor.single_at(data, at + COST_AT) < NEVER:
                self.label_at[_position(outputs, processor.int_at(data, at + OUTPUT_AT))] = 0
                position = _position(inputs, processor.int_at(data, at + INPUT_AT))
                last = self.last_arc[position]
                self.last_arc[position] = arc
                if last < 0:
                    view[count] = arc
                    count += 1
                else:
                    self.following[last] = arc
        return firsts[:count]

    def _index_symbols(self, firsts: array[int]) -> None:
        inputs = self.fst.inputs
        words = 0
        for position in range(inputs.size):
            words += not _is_class(inputs.data, inputs.begins[position], inputs.ends[position])
        self.by_symbol = SpanIndex(words)
        self.shapes = SpanIndex()  # a shape's place in `suffixes`
        self.suffixes: list[SpanIndex] = []
        self.no_suffixes = SpanIndex()
        for k in range(len(firsts)):
            later = _position(inputs, self.input(firsts[min(k + AHEAD, len(firsts) - 1)]))
            self.by_symbol.expect(inputs.data, inputs.begins[later], inputs.ends[later])
            self._add_symbol(_position(inputs, self.input(firsts[k])), firsts[k])

    def _add_symbol(self, position: int, arc: int) -> None:
        """Enter the input symbol at that position of its table, whose first arc this is."""
        data = self.data
        begin = self.fst.inputs.begins[position]
        end = self.fst.inputs.ends[position]
        if not flat.is_ascii(data, begin, end):
            data = self.fst.inputs.name(position).encode()
            begin = 0
            end = len(data)
        if _is_class(data, begin, end):
            self.guesses = True
            twin = self._add_class(data, begin, end, arc)
        else:
            if self.folds_case:
                name = self.fst.inputs.name(position)
                self.folds_case = name == name.lower()
            twin = self.by_symbol.put(data, begin, end, arc)
        if twin >= 0:  # the same word in another normal form
            self.following[self.last_arc[position]] = self.following[twin]
            self.following[twin] = arc

    def _add_class(self, data: bytes, begin: int, end: int, arc: int) -> int:
        """`SpanIndex.put`, in the table of the class's shape; or among the words, if it has no suffix."""
        colon = _suffix_colon(data, begin, end)
        if colon < 0:
            return self.by_symbol.put(data, begin, end, arc)
        number = self.shapes.put(data, begin + len(CLASS_PREFIX), colon, len(self.suffixes))
        if number < 0:
            number = len(self.suffixes)
            self.suffixes.append(SpanIndex())
        table = self.suffixes[number]
        return table.put(data, colon + 1, end - 1, arc)

    def _number_labels(self) -> None:
        outputs = self.fst.outputs
        names = {at: outputs.name(at) for at in range(outputs.size) if self.label_at[at] == 0}
        if not names:
            raise self.fst.fault("the lexicon has no words")
        order = sorted({(bare_tag(unescape(symbol)), symbol) for symbol in names.values()})
        self.symbols = [symbol for _, symbol in order]
        self.labels = [unescape(symbol) for symbol in self.symbols]
        self.tags = [tag for tag, _ in order]  # by label
        label_of = dict(zip(self.symbols, range(len(order))))
        for position, symbol in names.items():
            if not symbol or "\t" in symbol or "\n" in symbol:
                raise self.fst.fault("a tag is empty, or holds a tab or a line break")
            self.label_at[position] = label_of[symbol]

    def symbol_entry(self, symbol: bytes) -> int:
        """That of any symbol, in whichever table it is; or -1."""
        colon = _suffix_colon(symbol, 0, len(symbol)) if _is_class(symbol, 0, len(symbol)) else -1
        if colon < 0:
            return self.by_symbol.get(symbol, 0, len(symbol))
        return self.suffix_table(symbol[len(CLASS_PREFIX) : colon]).get(symbol, colon + 1, len(symbol) - 1)

    def suffix_table(self, shape: bytes) -> SpanIndex:
        number = self.shapes.get(shape, 0, len(shape))
        return self.suffixes[number] if number >= 0 else self.no_suffixes

    def input(self, arc: int) -> int:
        return processor.int_at(self.data, self.first_arc + ARC_BYTES * arc + INPUT_AT)

    def cost(self, arc: int) -> float:
        return processor.single_at(self.data, self.first_arc + ARC_BYTES * arc + COST_AT)

    def label(self, arc: int) -> int:
        key = processor.int_at(self.data, self.first_arc + ARC_BYTES * arc + OUTPUT_AT)
        return self.label_at[_position(self.fst.outputs, key)]

    def joint_cost(self, arc: int) -> float:
        """-ln P(word, label), if the lexicon has `<prior>`."""
        return self.cost(arc) + self.prior[self.label(arc)]

    def likeliest(self, arc: int) -> int:
        """Of an entry's arcs, the one of least joint cost."""
        best = arc
        least = NEVER
        while arc >= 0:
            cost = self.joint_cost(arc)
            if cost < least:
                best = arc
                least = cost
            arc = self.following[arc]
        return best

    def arcs(self, arc: int) -> list[tuple[int, float]]:
        """An entry's labels and their costs."""
        arcs = []
        while arc >= 0:
            arcs.append((self.label(arc), self.cost(arc)))
            arc = self.following[arc]
        return arcs

    def likely_at(self, arc: int, margin: float) -> list[int]:
        """An entry's labels within `margin` of its likeliest, best first."""
        bound = self.joint_cost(self.likeliest(arc)) + margin if arc >= 0 else 0.0
        found = []
        while arc >= 0:
            if self.joint_cost(arc) <= bound:
                found.append((self.joint_cost(arc), self.label(arc)))
            arc = self.following[arc]
        found.sort()
        return [label for _, label in found]

    def words(self) -> set[str]:
        names = [self.fst.inputs.name(at) for at in range(self.fst.inputs.size) if self.last_arc[at] >= 0]
        return {unescape(symbol) for symbol in names if not is_reserved(symbol)}

    def is_guess(self, entry: int) -> bool:
        """Whether it is no word's own."""
        if entry < 0:
            return True
        inputs = self.fst.inputs
        at = _position(inputs, self.input(entry))
        return self.data[inputs.begins[at]] == CLASS_PREFIX[0] and is_reserved(inputs.name(at))
