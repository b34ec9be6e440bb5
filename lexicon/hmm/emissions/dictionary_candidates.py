# cython: initializedcheck=False
"""The candidates of an HMM that has a dictionary."""

from __future__ import annotations

from lexicon.base.arrays import ints
from lexicon.base.costs import NEVER
from lexicon.dictionaries.signatures import Signature
from lexicon.hmm.emissions.candidates import LexiconCandidates
from lexicon.hmm.emissions.evidence import DictionaryEvidence
from lexicon.hmm.emissions.lookup import Lexicon
from lexicon.io.cursor import Cursor

# New words keep adding candidates, so they are all discarded when there are this many.
MOST_CANDIDATES = 1 << 21


class DictionaryCandidates(LexiconCandidates):
    """Rare words share a place only if they have the same entry and the same signature."""

    def __init__(self, evidence: DictionaryEvidence, lexicon: Lexicon, column: int) -> None:
        LexiconCandidates.__init__(self, lexicon, column)
        self.evidence = evidence
        self.places: dict[tuple[int, Signature], int] = {}
        self.generation = self.evidence.generation

    def prepare(self, cursor: Cursor) -> None:
        if self.used > MOST_CANDIDATES:
            self.cache.clear(0)
            self.places.clear()
            self.place_of = ints(len(self.place_of))
            self.used = 1
        LexiconCandidates.prepare(self, cursor)

    def _word_place(self, word: str) -> int:
        entry = self.lexicon.entry(word)
        signature = self.evidence.signature(word, entry)
        if signature is None:
            return self._place(entry)
        if self.generation != self.evidence.generation:
            self.generation = self.evidence.generation
            self.places.clear()
        key = entry, signature
        place = self.places.get(key)
        if place is None:
            place = self.places[key] = self._copy_arcs(self.evidence.arcs(entry, signature))
        return place

    def _copy_arcs(self, arcs: list[tuple[int, float]]) -> int:
        best = 0
        least = NEVER
        for number in range(len(arcs)):
            label, cost = arcs[number]
            if cost + self.lexicon.prior[label] < least:
                best = number
                least = cost + self.lexicon.prior[label]
        arcs.insert(0, arcs.pop(best))
        place = self.used
        self.used += 1
        for label, cost in arcs:
            self._append(label, cost, least)
        self.items[place].label = self.used
        return place
