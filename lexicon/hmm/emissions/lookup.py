# cython: initializedcheck=False
"""The lexicon FST as a table from a word to its labels and their costs."""

from __future__ import annotations

from lexicon.automata import flat
from lexicon.automata.flat import FlatFst, Symbols
from lexicon.base.arrays import doubles, ints
from lexicon.base.costs import NEVER
from lexicon.base.folding import AS_TYPED, Folding
from lexicon.base.indexes import SpanIndex
from lexicon.base.symbols import (
    CONTINUATION,
    NUMBER,
    PRIOR,
    UNKNOWN,
    bare_tag,
    escape,
    is_number,
    is_reserved,
    nfc,
    unescape,
)
from lexicon.hmm.emissions import classes
from lexicon.hmm.emissions.foreign import usable_lexicon

CLASS_PREFIX = b"<unk:"
COLON, EQUALS, CLOSING = b":=>"
# `foreseen_entry` keeps this many words, each under that many characters.
MOST_FORESEEN = 200
LONGEST_FORESEEN = 100
# The search for a word's suffix class mostly ends by this length.
LIKELY_SUFFIX = 5


def _position(symbols: Symbols, key: int) -> int:
    """`Symbols.position`, with no call in the usual case. KeyError for epsilon too."""
    if not key:
        raise KeyError
    return key if key < symbols.size and symbols.keys[key] == key else symbols.position(key)


def _suffix_colon(data: bytes, begin: int, end: int) -> int:
    """In a symbol that begins with CLASS_PREFIX, where the colon before its suffix is; or -1."""
    for at in range(begin + len(CLASS_PREFIX), end):
        if data[at] == COLON or data[at] == EQUALS:
            return at if data[at] == COLON and data[end - 1] == CLOSING else -1
    return -1


class Lexicon:
    """Reads the arcs where they lie in the file.

    An input symbol's *entry* is its first arc, or -1 if it has none; `following` leads from
    each arc to the symbol's next. Labels are numbered by tag, in the sorted order that breaks ties.
    """

    def __init__(self, fst: FlatFst, folding: Folding = AS_TYPED) -> None:
        self.fst = fst = usable_lexicon(fst)
        self.folding = None if folding == AS_TYPED else folding
        self.foreseen: dict[str, int] = {}
        self.guesses = False
        self.folds_case = True
        try:
            self._index_arcs()
        except KeyError:
            raise fst.fault("an arc's label is epsilon, or is not in the symbol table") from None
        self.keeps_letters = not (self.folds_case or folding.case)
        self.has_numbers = self.entries.find(NUMBER) >= 0
        self.has_prior = self.entries.find(PRIOR) >= 0
        self.prior = doubles(len(self.labels))
        for label, cost in self.arcs(self.entries.find(PRIOR)):
            self.prior[label] = cost

    def _index_arcs(self) -> None:
        """Chain each word's arcs together. KeyError if one has no proper labels."""
        fst = self.fst
        inputs = fst.inputs
        outputs = fst.outputs
        self.entries = SpanIndex(fst.inputs.size)
        # The suffix classes stand apart, so that a word's are found with no string built: for each shape, a
        # table from the suffix to its entry.
        self.shapes = SpanIndex()
        self.suffixes: list[SpanIndex] = []
        self.suffixes_by_shape: dict[str, SpanIndex] = {}
        self.following = ints(fst.first_arc[1], -1)
        self.label_at = ints(fst.outputs.size, -1)  # by output symbol; at first 0 for each that is used
        self.last_arc = ints(fst.inputs.size, -1)  # by input symbol
        for arc in range(fst.first_arc[1]):
            if fst.arc_cost[arc] < NEVER:
                self.label_at[_position(outputs, fst.arc_output[arc])] = 0
                position = _position(inputs, fst.arc_input[arc])
                if self.last_arc[position] < 0:
                    self._add_symbol(position, arc)
                else:
                    self.following[arc] = self.following[self.last_arc[position]]
                    self.following[self.last_arc[position]] = arc
                self.last_arc[position] = arc
        self._number_labels()

    def _add_symbol(self, position: int, arc: int) -> None:
        """Enter the input symbol at that position of its table, whose first arc this is."""
        data = self.fst.data
        begin = self.fst.inputs.begins[position]
        end = self.fst.inputs.ends[position]
        if not flat.is_ascii(data, begin, end):
            data = self.fst.inputs.name(position).encode()
            begin = 0
            end = len(data)
        if (
            end - begin > len(CLASS_PREFIX)
            and data[begin] == CLASS_PREFIX[0]
            and data.startswith(CLASS_PREFIX, begin)
        ):
            self.guesses = True
            twin = self._add_class(data, begin, end, arc)
        else:
            if self.folds_case:
                name = self.fst.inputs.name(position)
                self.folds_case = name == name.lower()
            twin = self.entries.put(data, begin, end, arc)
        if twin >= 0:  # the same word in another normal form
            self.following[arc] = self.following[twin]
            self.following[twin] = arc

    def _add_class(self, data: bytes, begin: int, end: int, arc: int) -> int:
        """`SpanIndex.put`, in the table of the class's shape; or among the words, if it has no suffix."""
        colon = _suffix_colon(data, begin, end)
        if colon < 0:
            return self.entries.put(data, begin, end, arc)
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

    def label(self, arc: int) -> int:
        return self.label_at[_position(self.fst.outputs, self.fst.arc_output[arc])]

    def joint_cost(self, arc: int) -> float:
        """-ln P(word, label), if the lexicon has `<prior>`."""
        return self.fst.arc_cost[arc] + self.prior[self.label(arc)]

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
            arcs.append((self.label(arc), self.fst.arc_cost[arc]))
            arc = self.following[arc]
        return arcs

    def likely_labels(self, word: str, margin: float) -> list[int]:
        """Those within `margin` of the word's likeliest label, best first."""
        return self.likely_at(self.entry(word), margin)

    def likely_at(self, arc: int, margin: float) -> list[int]:
        """The same, for an entry."""
        bound = self.joint_cost(self.likeliest(arc)) + margin if arc >= 0 else 0.0
        found = []
        while arc >= 0:
            if self.joint_cost(arc) <= bound:
                found.append((self.joint_cost(arc), self.label(arc)))
            arc = self.following[arc]
        found.sort()
        return [label for _, label in found]

    def input_label(self, word: str) -> int:
        """What the FST reads for a token; 0 if it can read nothing."""
        entry = self.entry(word)
        return self.fst.arc_input[entry] if entry >= 0 else 0

    def word_arcs(self, word: str) -> list[tuple[int, float]]:
        return self.arcs(self.entry(word))

    def words(self) -> set[str]:
        names = [self.fst.inputs.name(at) for at in range(self.fst.inputs.size) if self.last_arc[at] >= 0]
        return {unescape(symbol) for symbol in names if not is_reserved(symbol)}

    def folded(self, word: str) -> str:
        """The word as this lexicon would list it, by its folding and by the traces of `normalize`."""
        if not word.isascii():
            word = nfc(word)
        if self.has_numbers and is_number(word) and self.entries.find(word) < 0:
            return NUMBER
        if self.folds_case:
            word = word.lower()
        if self.folding is not None and (self.folding.case or not word.isalpha()):
            return self.folding.folded(word, self.lists)
        return word

    def lists(self, folded: str) -> bool:
        return self.known_entry(folded) >= 0

    def known_entry(self, folded: str) -> int:
        """The word's own entry, or -1."""
        return self.entries.find(escape(folded) if folded.endswith(">") else folded)

    def entry(self, word: str) -> int:
        """The word's own entry, or else its class's."""
        if self.foreseen and word in self.foreseen:
            return self.foreseen.pop(word)
        data = word.encode()
        if self.keeps_letters and data.isalpha():  # most are, and need no folding
            entry = self._letters_entry(data)
        else:
            word = self.folded(word)
            entry = self.known_entry(word)
            if entry < 0 and self.guesses:
                spellings = word.lower().encode(), word.capitalize().encode(), word.upper().encode()
                entry = self._class_entry(word.encode(), spellings, classes.shape(word))
        return entry if entry >= 0 else self.entries.find(UNKNOWN)

    def _letters_entry(self, data: bytes) -> int:
        """For ASCII letters alone, whose case is quick to change. All that may be probed is fetched first, so
        that the cache misses overlap. That takes 2% off the time of tagging Brown."""
        self.entries.expect(data, 0, len(data))
        if not self.guesses:
            return self.entries.get(data, 0, len(data))
        small = data.lower()
        spellings = small, data.capitalize(), data.upper()
        for spelling in spellings:
            self.entries.expect(spelling, 0, len(spelling))
        kind = classes.letters_shape(data == small, data == spellings[2])
        table = self._suffix_table(kind)
        for length in range(2, min(len(small), LIKELY_SUFFIX) + 1):
            table.expect(small, len(small) - length, len(small))
        entry = self.entries.get(data, 0, len(data))
        return entry if entry >= 0 else self._class_entry(data, spellings, kind)

    def _class_entry(self, data: bytes, spellings: tuple[bytes, bytes, bytes], kind: str) -> int:
        """That of the class that `classes` gives an unknown word, or -1. The small spelling comes first."""
        for spelling in spellings:
            relative = self._symbol_entry(spelling) if spelling != data else -1
            if relative >= 0:
                tag = self.tags[self.label(self.likeliest(relative))]
                entry = self.entries.find(classes.case_class(kind, tag))
                if entry >= 0:
                    return entry
                break
        return self._suffix_entry(spellings[0], kind)

    def _suffix_table(self, kind: str) -> SpanIndex:
        if kind not in self.suffixes_by_shape:
            number = self.shapes.find(kind)
            self.suffixes_by_shape[kind] = self.suffixes[number] if number >= 0 else SpanIndex()
        return self.suffixes_by_shape[kind]

    def _symbol_entry(self, symbol: bytes) -> int:
        """That of any symbol, in whichever table it is; or -1."""
        colon = _suffix_colon(symbol, 0, len(symbol)) if symbol.startswith(CLASS_PREFIX) else -1
        if colon < 0:
            return self.entries.get(symbol, 0, len(symbol))
        number = self.shapes.get(symbol, len(CLASS_PREFIX), colon)
        if number < 0:
            return -1
        table = self.suffixes[number]
        return table.get(symbol, colon + 1, len(symbol) - 1)

    def foreseen_entry(self, word: str) -> int:
        """`entry`, for a word that a CRF's guide will soon ask for. That saves it a twentieth of its work."""
        if len(self.foreseen) > MOST_FORESEEN:
            self.foreseen.clear()
        entry = self.entry(word)
        if len(word) < LONGEST_FORESEEN:
            self.foreseen[word] = entry
        return entry

    def is_guess(self, entry: int) -> bool:
        """Whether it is no word's own."""
        if entry < 0:
            return True
        return is_reserved(self.fst.inputs.name(_position(self.fst.inputs, self.fst.arc_input[entry])))

    def _suffix_entry(self, data: bytes, kind: str) -> int:
        """That of `classes.longest_suffix_class`, for a word in small letters; or -1."""
        entry = -1
        table = self._suffix_table(kind)
        for start in range(len(data) - 1, -1, -1):
            if data[start] >> 6 != CONTINUATION:
                longer = table.get(data, start, len(data))
                if longer < 0:
                    break
                entry = longer
        return entry if entry >= 0 else self.entries.find(classes.shape_class(kind))
