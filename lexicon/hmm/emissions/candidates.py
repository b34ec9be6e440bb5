# cython: boundscheck=False, initializedcheck=False
"""An HMM's candidates: each token's arcs in the lexicon."""

from __future__ import annotations

from lexicon.base import processor
from lexicon.base.arrays import ints
from lexicon.base.indexes import SpanIndex
from lexicon.base.processor import UInt64
from lexicon.hmm.emissions.lookup import Lexicon
from lexicon.io.cursor import Cursor
from lexicon.search.candidates import StagedCandidates


class TokenRecord:
    key: UInt64
    begin: int
    end: int


class LexiconCandidates(StagedCandidates):
    """An entry is copied on first use, which keeps the commonest words close together in memory.

    Its *place* is an item whose `label` says where its candidates end. They follow, the likeliest first.
    """

    def __init__(self, lexicon: Lexicon, column: int) -> None:
        StagedCandidates.__init__(self, len(lexicon.labels))
        self.lexicon = lexicon
        self.column = column
        self.cache = SpanIndex()  # a token's place
        self.place_of = ints(len(self.lexicon.following))  # an entry's place; 0 until it is copied
        self.items[0].label = 1  # place 0 has no candidates, and serves a word with no entry
        self.used = 1
        self.is_laid_out = True
        self._reserve_rows(256)

    def _reserve_rows(self, count: int) -> None:
        self.tokens = processor.records(TokenRecord, count)
        self.row_begin = ints(count)
        self.row_end = ints(count)

    def prepare(self, cursor: Cursor) -> None:
        """Find each row's candidates: round by round over the sentence, so that the cache misses overlap."""
        if cursor.length > len(self.row_begin):
            self._reserve_rows(2 * cursor.length)
        cache = self.cache
        data = cursor.data
        for row in range(cursor.length):
            cursor.require(row, self.column)
            self.tokens[row].begin = cursor.begin
            self.tokens[row].end = cursor.end
            self.tokens[row].key = cache.expect(data, cursor.begin, cursor.end)
        for row in range(cursor.length):
            token = self.tokens[row]
            place = cache.get_keyed(data, token.begin, token.end, token.key)
            if place < 0:
                place = self._word_place(data[token.begin : token.end].decode("utf-8"))
                cache.remember(data, token.begin, token.end, place)
            self.row_begin[row] = place + 1
            processor.prefetch(self.items[place].label)
        for row in range(cursor.length):
            self.row_end[row] = self.items[self.row_begin[row] - 1].label

    def _word_place(self, word: str) -> int:
        return self._place(self.lexicon.entry(word))

    def _place(self, entry: int) -> int:
        if entry < 0:
            return 0
        if not self.place_of[entry]:
            self._copy(entry)
        return self.place_of[entry]

    def _copy(self, entry: int) -> None:
        place = self.used
        self.used += 1
        best = self.lexicon.likeliest(entry)
        least = self.lexicon.joint_cost(best)
        self._append(self.lexicon.label(best), self.lexicon.cost(best), least)
        arc = entry
        while arc >= 0:
            if arc != best:
                self._append(self.lexicon.label(arc), self.lexicon.cost(arc), least)
            arc = self.lexicon.following[arc]
        self.items[place].label = self.used
        self.place_of[entry] = place

    def _append(self, label: int, cost: float, least: float) -> None:
        """`least` is the joint cost of the word's likeliest label."""
        lexicon = self.lexicon
        if self.used >= len(self.items):
            self.reserve(2 * self.used)
        self.items[self.used].label = label
        self.items[self.used].cost = cost
        self.items[self.used].handicap = cost + lexicon.prior[label] - least if lexicon.has_prior else 0.0
        self.used += 1

    def stage(self, position: int) -> None:
        if not 0 <= position < self.length:
            raise IndexError(f"no position {position} in a sentence of {self.length}")
        self.begin = self.row_begin[position]
        self.end = self.row_end[position]
