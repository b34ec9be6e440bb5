# cython: initializedcheck=False
"""Finds a token's entry in the lexicon: its own, as the model folds it, or else its class's."""

from lexicon.automata.flat import FlatFst
from lexicon.base.folding import AS_TYPED, Folding
from lexicon.base.symbols import CONTINUATION, NUMBER, UNKNOWN, escape, is_number, nfc
from lexicon.hmm.emissions import classes
from lexicon.hmm.emissions.entries import Entries

# `recent` keeps this many words, each under that many characters.
MOST_RECENT = 20_000
LONGEST_RECENT = 100
# The search for a word's suffix class mostly ends by this length.
LIKELY_SUFFIX = 5


class Lexicon(Entries):
    def __init__(self, fst: FlatFst, folding: Folding = AS_TYPED) -> None:
        Entries.__init__(self, fst)
        self.folding = None if folding == AS_TYPED else folding
        self.recent: dict[str, int] | None = None
        self.keeps_letters = not (
            self.folds_case or folding.case or any(map(str.isalpha, folding.respellings))
        )
        self.has_numbers = self.by_symbol.find(NUMBER) >= 0

    def likely_labels(self, word: str, margin: float) -> list[int]:
        """Those within `margin` of the word's likeliest label, best first."""
        return self.likely_at(self.entry(word), margin)

    def input_label(self, word: str) -> int:
        """What the FST reads for a token; 0 if it can read nothing."""
        entry = self.entry(word)
        return self.input(entry) if entry >= 0 else 0

    def word_arcs(self, word: str) -> list[tuple[int, float]]:
        return self.arcs(self.entry(word))

    def folded(self, word: str) -> str:
        """The word as this lexicon would list it, by its folding and by the traces of `normalize`."""
        if not word.isascii():
            word = nfc(word)
        if self.has_numbers and is_number(word) and self.by_symbol.find(word) < 0:
            return NUMBER
        if self.folds_case:
            word = word.lower()
        return word if self.folding is None else self.folding.folded(word, self.lists)

    def lists(self, folded: str) -> bool:
        return self.known_entry(folded) >= 0

    def known_entry(self, folded: str) -> int:
        """The word's own entry, or -1."""
        return self.by_symbol.find(escape(folded) if folded.endswith(">") else folded)

    def entry(self, word: str) -> int:
        """The word's own entry, or else its class's."""
        entry = self._find_entry(word)
        if self.recent is not None and len(word) < LONGEST_RECENT:
            if len(self.recent) >= MOST_RECENT:
                self.recent.clear()
            self.recent[word] = entry
        return entry

    def recent_entry(self, word: str) -> int:
        """Like `entry`, for a word that a CRF's pruning pass has just looked up. It saves 5% of the time."""
        if self.recent is None:
            self.recent = {}
        entry = self.recent.pop(word, None)
        return self._find_entry(word) if entry is None else entry

    def _find_entry(self, word: str) -> int:
        data = word.encode()
        if self.keeps_letters and data.isalpha():  # most are, and need no folding
            entry = self._letters_entry(data)
        else:
            word = self.folded(word)
            entry = self.known_entry(word)
            if entry < 0 and self.guesses:
                spellings = word.lower().encode(), word.capitalize().encode(), word.upper().encode()
                entry = self._class_entry(word.encode(), spellings, classes.shape(word))
        return entry if entry >= 0 else self.by_symbol.find(UNKNOWN)

    def _letters_entry(self, data: bytes) -> int:
        """For ASCII letters alone, whose case is quick to change. All that may be probed is fetched first, so
        that the cache misses overlap. That takes 2% off the time of tagging Brown."""
        self.by_symbol.expect(data, 0, len(data))
        if not self.guesses:
            return self.by_symbol.get(data, 0, len(data))
        small = data.lower()
        spellings = small, data.capitalize(), data.upper()
        for spelling in spellings:
            self.by_symbol.expect(spelling, 0, len(spelling))
        kind = classes.letters_shape(data == small, data == spellings[2])
        table = self.suffix_table(kind.encode())
        for length in range(2, min(len(small), LIKELY_SUFFIX) + 1):
            table.expect(small, len(small) - length, len(small))
        entry = self.by_symbol.get(data, 0, len(data))
        return entry if entry >= 0 else self._class_entry(data, spellings, kind)

    def _class_entry(self, data: bytes, spellings: tuple[bytes, bytes, bytes], kind: str) -> int:
        """That of the class that `classes` gives an unknown word, or -1. The small spelling comes first."""
        for spelling in spellings:
            relative = self.symbol_entry(spelling) if spelling != data else -1
            if relative >= 0:
                tag = self.tags[self.label(self.likeliest(relative))]
                entry = self.by_symbol.find(classes.case_class(kind, tag))
                if entry >= 0:
                    return entry
                break
        return self._suffix_entry(spellings[0], kind)

    def _suffix_entry(self, data: bytes, kind: str) -> int:
        """That of `classes.longest_suffix_class`, for a word in small letters; or -1."""
        entry = -1
        table = self.suffix_table(kind.encode())
        for start in range(len(data) - 1, -1, -1):
            if data[start] >> 6 != CONTINUATION:
                longer = table.get(data, start, len(data))
                if longer < 0:
                    break
                entry = longer
        return entry if entry >= 0 else self.by_symbol.find(classes.shape_class(kind))
