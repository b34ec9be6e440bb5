# cython: initializedcheck=False
"""The lexicon FST as a table from a word to its labels and their costs."""

from __future__ import annotations

from lexicon.automata.flat import FlatFst, is_ascii
from lexicon.base.arrays import doubles, ints, more_ints
from lexicon.base.errors import LexiconError
from lexicon.base.indexes import SpanIndex
from lexicon.base.symbols import NUMBER, PRIOR, UNKNOWN, bare_tag, escape, is_reserved, nfc, unescape
from lexicon.hmm.emissions.classes import case_class, is_number, longest_suffix_class, other_spelling, shape
from lexicon.search.candidates import Candidates
from lexicon.streams.cursor import Cursor

NEVER = float("inf")


class Lexicon:
    """Reads the arcs where they lie in the file.

    An input symbol's *entry* is its first arc's offset, or -1 if it has none; `following` leads from
    each arc to the symbol's next. Labels are numbered by tag, in the sorted order that breaks ties.
    """

    def __init__(self, fst: FlatFst) -> None:
        self.fst = fst
        if self.fst.states != 1 or self.fst.final(0) == NEVER:
            raise LexiconError(f"{fst.name}: not a one-state lexicon; build it with compile-lexicon")
        self.guesses = False
        self.folds_case = True
        try:
            self._index_arcs()
        except KeyError:
            raise fst.fault("an arc's label is epsilon, or is not in the symbol table") from None
        self.has_numbers = self.entries.find(NUMBER) >= 0
        self.has_prior = self.entries.find(PRIOR) >= 0
        self.prior = doubles(len(self.labels))
        for label, cost in self.arcs(self.entries.find(PRIOR)):
            self.prior[label] = cost

    def _index_arcs(self) -> None:
        fst = self.fst
        self.entries = SpanIndex(fst.inputs.size)
        self.following = ints(len(fst.fields) // 4 + 1, -1)
        self.label_at = ints(fst.outputs.size, -1)
        self.last_arc = ints(fst.inputs.size, -1)
        for arc in range(3, len(fst.fields), 4):
            if fst.weights[arc + 2] < NEVER:
                if not (fst.fields[arc] and fst.fields[arc + 1]):
                    raise KeyError
                self.label_at[fst.outputs.position(fst.fields[arc + 1])] = 0
                position = fst.inputs.position(fst.fields[arc])
                if self.last_arc[position] < 0:
                    self._add_symbol(position, arc)
                else:
                    self.following[arc // 4] = self.following[self.last_arc[position] // 4]
                    self.following[self.last_arc[position] // 4] = arc
                self.last_arc[position] = arc
        self._number_labels()

    def _add_symbol(self, position: int, arc: int) -> None:
        data = self.fst.data
        begin = self.fst.inputs.begins[position]
        end = self.fst.inputs.ends[position]
        if end - begin > 5 and data[begin] == 60 and data.startswith(b"<unk:", begin):
            self.guesses = True
        elif self.folds_case:
            name = self.fst.inputs.name(position)
            self.folds_case = name == name.lower()
        if not is_ascii(data, begin, end):
            data = self.fst.inputs.name(position).encode()
            begin = 0
            end = len(data)
        twin = self.entries.get(data, begin, end)
        if twin < 0:
            self.entries.put(data, begin, end, arc)
        else:  # the same word in another normal form
            self.following[arc // 4] = self.following[twin // 4]
            self.following[twin // 4] = arc

    def _number_labels(self) -> None:
        outputs = self.fst.outputs
        names = {at: outputs.name(at) for at in range(outputs.size) if self.label_at[at] == 0}
        if not names:
            raise self.fst.fault("the lexicon has no words")
        order = sorted({(bare_tag(unescape(symbol)), symbol) for symbol in names.values()})
        self.symbols = [symbol for _, symbol in order]
        self.labels = [unescape(symbol) for symbol in self.symbols]
        label_of = dict(zip(self.symbols, range(len(order))))
        for position, symbol in names.items():
            if not symbol or "\t" in symbol or "\n" in symbol:
                raise self.fst.fault("a tag is empty, or holds a tab or a line break")
            self.label_at[position] = label_of[symbol]

    def label(self, arc: int) -> int:
        return self.label_at[self.fst.outputs.position(self.fst.fields[arc + 1])]

    def joint_cost(self, arc: int) -> float:
        """-ln P(word, label), if the lexicon has `<prior>`."""
        return self.fst.weights[arc + 2] + self.prior[self.label(arc)]

    def likeliest(self, arc: int) -> int:
        best = arc
        while arc >= 0:
            if self.joint_cost(arc) < self.joint_cost(best):
                best = arc
            arc = self.following[arc // 4]
        return best

    def arcs(self, arc: int) -> list[tuple[int, float]]:
        arcs = []
        while arc >= 0:
            arcs.append((self.label(arc), self.fst.weights[arc + 2]))
            arc = self.following[arc // 4]
        return arcs

    def likely_labels(self, word: str, margin: float) -> list[int]:
        """Those within `margin` of the word's likeliest label, best first."""
        arc = self.entry(word)
        bound = self.joint_cost(self.likeliest(arc)) + margin if arc >= 0 else 0.0
        found = []
        while arc >= 0:
            if self.joint_cost(arc) <= bound:
                found.append((self.joint_cost(arc), self.label(arc)))
            arc = self.following[arc // 4]
        found.sort()
        return [label for _, label in found]

    def input_label(self, word: str) -> int:
        """What the FST reads for a token; 0 if it can read nothing."""
        entry = self.entry(word)
        return self.fst.fields[entry] if entry >= 0 else 0

    def word_arcs(self, word: str) -> list[tuple[int, float]]:
        return self.arcs(self.entry(word))

    def words(self) -> set[str]:
        names = [self.fst.inputs.name(at) for at in range(self.fst.inputs.size) if self.last_arc[at] >= 0]
        return {unescape(symbol) for symbol in names if not is_reserved(symbol)}

    def folded(self, word: str) -> str:
        """The word as this lexicon would list it, after the folding that `normalize` left traces of."""
        if not word.isascii():
            word = nfc(word)
        if self.has_numbers and is_number(word) and word not in self.entries:
            return NUMBER
        return word.lower() if self.folds_case else word

    def known_entry(self, folded: str) -> int:
        return self.entries.find(escape(folded) if folded.endswith(">") else folded)

    def entry(self, word: str) -> int:
        """The word's own entry, or else its class's."""
        word = self.folded(word)
        entry = self.known_entry(word)
        if entry < 0 and self.guesses:
            kind = shape(word)
            relative = other_spelling(word, self.entries)
            if relative is not None:
                label = self.label(self.likeliest(self.entries.find(relative)))
                entry = self.entries.find(case_class(kind, bare_tag(self.labels[label])))
            if entry < 0:
                entry = self.entries.find(longest_suffix_class(word, kind, self.entries))
        return entry if entry >= 0 else self.entries.find(UNKNOWN)


class LexiconCandidates(Candidates):
    """An entry is copied on first use, which keeps the commonest words close together in memory.

    At its *place*, `labels` has the end of its candidates; they follow, the likeliest first.
    """

    def __init__(self, lexicon: Lexicon, column: int) -> None:
        Candidates.__init__(self, 1024)
        self.lexicon = lexicon
        self.column = column
        self.cache = SpanIndex()
        self.place_of = ints(len(self.lexicon.following))
        self.labels[0] = 1  # the place of a word with no entry
        self.used = 1
        self.spans = ints(512)

    def read(self, cursor: Cursor) -> None:
        self.length = cursor.length
        if 3 * cursor.length > len(self.spans):
            self.spans = ints(6 * cursor.length)
        # Round by round over the sentence, so that the cache misses overlap. Each row's three
        # numbers are first its token's span and hash, and in the end its candidates' span.
        for row in range(cursor.length):
            cursor.require(row, self.column)
            self.spans[3 * row] = cursor.begin
            self.spans[3 * row + 1] = cursor.end
            self.spans[3 * row + 2] = self.cache.expect(cursor.data, cursor.begin, cursor.end)
        for row in range(cursor.length):
            self.cache.approach(self.spans[3 * row + 2])
        for row in range(cursor.length):
            cursor.begin = self.spans[3 * row]
            cursor.end = self.spans[3 * row + 1]
            place = self.cache.get_hashed(cursor.data, cursor.begin, cursor.end, self.spans[3 * row + 2])
            if place < 0:
                entry = self.lexicon.entry(cursor.text())
                place = 0 if entry < 0 else self.place_of[entry // 4] or self._copy(entry)
                self.cache.remember(cursor.data, cursor.begin, cursor.end, place)
            self.spans[3 * row] = place + 1
        for row in range(cursor.length):
            self.spans[3 * row + 1] = self.labels[self.spans[3 * row] - 1]

    def _copy(self, entry: int) -> int:
        place = self.used
        self.used += 1
        best = self.lexicon.likeliest(entry)
        self._append(best, best)
        arc = entry
        while arc >= 0:
            if arc != best:
                self._append(arc, best)
            arc = self.lexicon.following[arc // 4]
        self.labels[place] = self.used
        self.place_of[entry // 4] = place
        return place

    def _append(self, arc: int, best: int) -> None:
        lexicon = self.lexicon
        if self.used + 3 > len(self.labels):
            self.hold(more_ints(self.labels, 2 * self.used))
        self.labels[self.used] = lexicon.label(arc)
        self.costs[self.used + 1] = lexicon.fst.weights[arc + 2]
        self.costs[self.used + 2] = (
            lexicon.joint_cost(arc) - lexicon.joint_cost(best) if lexicon.has_prior else 0.0
        )
        self.used += 3

    def offer(self, position: int) -> None:
        self.begin = self.spans[3 * position]
        self.end = self.spans[3 * position + 1]
