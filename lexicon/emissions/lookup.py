# cython: initializedcheck=False
"""The lexicon FST as a table from a word to its labels and their costs."""

from __future__ import annotations

from lexicon.automata.flat import FlatFst
from lexicon.emissions.classes import case_class, is_number, longest_suffix_class, other_spelling, shape
from lexicon.errors import LexiconError
from lexicon.search.candidates import Candidates
from lexicon.streams.cursor import Cursor
from lexicon.symbols import NUMBER, PRIOR, UNKNOWN, bare_tag, escape, is_reserved, nfc, unescape
from lexicon.tables import TokenCache, doubles, ints

NEVER = float("inf")
NO_ENTRY = 0


class Lexicon:
    """Each input symbol is an *entry*, whose arcs are `first[entry]` to `first[entry + 1]`.

    Labels are numbered in sorted order, by tag first, which is the order that breaks ties.
    """

    def __init__(self, fst: FlatFst) -> None:
        if fst.states != 1 or fst.final(0) == NEVER:
            raise LexiconError(f"{fst.name}: not a one-state lexicon; build it with compile-lexicon")
        self.fst = fst
        try:
            self._read_arcs(fst)
        except KeyError:
            raise fst.fault("an arc's label is epsilon, or is not in the symbol table") from None
        self.guesses = False
        self.folds_case = True
        for symbol in self.entries:
            if symbol.startswith("<unk:"):
                self.guesses = True
            elif self.folds_case and symbol != symbol.lower():
                self.folds_case = False
        self.prior = doubles(len(self.labels))
        for label, cost in self.arcs(self.entries.get(PRIOR, NO_ENTRY)):
            self.prior[label] = cost

    def _read_arcs(self, fst: FlatFst) -> None:
        arcs = ints(len(fst.fields) // 4)
        size = 0
        for arc in range(3, len(fst.fields), 4):
            if fst.weights[arc + 2] < NEVER:
                arcs[size] = arc
                size += 1
        if not size:
            raise fst.fault("the lexicon has no words")
        names = {number: name for number, name in fst.output_symbols.items() if number}
        used = set()
        for k in range(size):
            used.add(fst.fields[arcs[k] + 1])
        self._number_labels({names[number] for number in used})
        label_of = {symbol: label for label, symbol in enumerate(self.symbols)}
        labels = {number: label_of[names[number]] for number in used}

        # A counting sort by entry, since a hand-made file's arcs come in any order.
        self.entries = {}
        self.first = ints(size + 3)
        entry_of = ints(size)
        previous = -1
        entry = NO_ENTRY
        for k in range(size):
            if fst.fields[arcs[k]] != previous:
                previous = fst.fields[arcs[k]]
                entry = self.entries.setdefault(fst.input_symbols[previous or -1], len(self.entries) + 1)
            entry_of[k] = entry
            self.first[entry + 2] += 1
        for entry in range(len(self.entries) + 2):
            self.first[entry + 1] += self.first[entry]
        self.label = ints(size)
        self.cost = doubles(size)
        for k in range(size):
            place = self.first[entry_of[k] + 1]
            self.first[entry_of[k] + 1] += 1
            self.label[place] = labels[fst.fields[arcs[k] + 1]]
            self.cost[place] = fst.weights[arcs[k] + 2]

    def _number_labels(self, symbols: set[str]) -> None:
        if any(not symbol or "\t" in symbol or "\n" in symbol for symbol in symbols):
            raise self.fst.fault("a tag is empty, or holds a tab or a line break")
        order = sorted([(bare_tag(unescape(symbol)), symbol) for symbol in symbols])
        self.symbols = [symbol for _, symbol in order]
        self.labels = [unescape(symbol) for symbol in self.symbols]

    def arcs(self, entry: int) -> list[tuple[int, float]]:
        return [(self.label[k], self.cost[k]) for k in range(self.first[entry], self.first[entry + 1])]

    def word_arcs(self, word: str) -> list[tuple[int, float]]:
        return self.arcs(self.entries.get(self.symbol(word), NO_ENTRY))

    def folded(self, word: str) -> str:
        """The word as this lexicon would list it."""
        word = nfc(word)
        return unescape(self.known_symbol(word) or escape(word.lower() if self.folds_case else word))

    def words(self) -> set[str]:
        return {unescape(symbol) for symbol in self.entries if not is_reserved(symbol)}

    def known_symbol(self, word: str) -> str | None:
        """The word's own symbol, after the folding that `normalize` left its traces of."""
        symbol = escape(word) if word.endswith(">") else word
        if symbol in self.entries:
            return symbol
        if NUMBER in self.entries and is_number(word):
            return NUMBER
        if self.folds_case and escape(word.lower()) in self.entries:
            return escape(word.lower())
        return None

    def symbol(self, word: str) -> str:
        """The input symbol that both engines read for a token."""
        if not word.isascii():
            word = nfc(word)
        symbol = self.known_symbol(word)
        if symbol is not None:
            return symbol
        if not self.guesses:
            return UNKNOWN
        if self.folds_case:
            word = word.lower()
        kind = shape(word)
        relative = other_spelling(word, self.entries)
        if relative is not None:
            symbol = case_class(kind, self._likeliest_tag(self.entries[relative]))
            if symbol in self.entries:
                return symbol
        symbol = longest_suffix_class(word, kind, self.entries)
        return symbol if symbol in self.entries else UNKNOWN

    def _likeliest_tag(self, entry: int) -> str:
        best = self.first[entry]
        for k in range(best + 1, self.first[entry + 1]):
            if self.cost[k] + self.prior[self.label[k]] < self.cost[best] + self.prior[self.label[best]]:
                best = k
        return bare_tag(self.labels[self.label[best]])


class LexiconCandidates(Candidates):
    def __init__(self, lexicon: Lexicon, column: int) -> None:
        Candidates.__init__(self, 0)
        self.lexicon = lexicon
        self.labels = self.lexicon.label
        self.costs = self.lexicon.cost
        self.column = column
        self.cache = TokenCache()
        self.entries = ints(256)

    def read(self, cursor: Cursor) -> None:
        self.length = cursor.length
        if cursor.length > len(self.entries):
            self.entries = ints(2 * cursor.length)
        for row in range(cursor.length):
            cursor.require(row, self.column)
            entry = self.cache.get(cursor.data, cursor.begin, cursor.end)
            if entry < 0:
                entry = self.lexicon.entries.get(self.lexicon.symbol(cursor.text()), NO_ENTRY)
                self.cache.put(cursor.data, cursor.begin, cursor.end, entry)
            self.entries[row] = entry

    def offer(self, position: int) -> None:
        self.begin = self.lexicon.first[self.entries[position]]
        self.end = self.lexicon.first[self.entries[position] + 1]
