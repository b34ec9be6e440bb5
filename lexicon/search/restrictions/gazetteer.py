"""Known phrases that draw the search toward their type, even if their words are new.

The phrases are one minimal acceptor, of words followed by a type. At the leftmost longest match,
each token's tag costs `weight` less than the token's cheapest candidate.
"""

from functools import cache

import pynini

from lexicon.automata.build import new_fst
from lexicon.base.chunks import split_tag
from lexicon.base.errors import quoted
from lexicon.base.symbols import nfc
from lexicon.models.interface import Model
from lexicon.search.candidates import Candidates, Revised
from lexicon.streams.blocks import split_at_spaces
from lexicon.streams.cursor import Cursor
from lexicon.streams.reader import Reader
from lexicon.streams.rows import Row
from lexicon.streams.tables import read_table

# For a phrase's only, first, middle and last token: the roles to try, in order.
_ROLES = ("SBI", "BI", "IB", "EIB")


class Gazetteer(Revised):
    def __init__(self, source: Candidates, model: Model, column: int, reader: Reader, weight: float) -> None:
        super().__init__(source)
        self.model = model
        self.column = column
        self.weight = weight
        self.folds_case = all(word == word.lower() for word in model.vocabulary())
        self.chunk_tags = {split_tag(tag): number for tag, number in model.tag_numbers.items()}
        self.labels_of: dict[str, int] = {}
        self.types: dict[int, tuple[int, ...]] = {}
        phrases = new_fst(1)
        for labels in read_table(reader, 2, "phrase, type", self._phrase):
            state = 0
            for label in labels:
                target = phrases.add_state()
                phrases.add_arc(state, pynini.Arc(label, label, 0.0, target))
                state = target
            phrases.set_final(state)
        self.fst = pynini.determinize(phrases).minimize()
        self.arcs = cache(self._arcs)

    def _arcs(self, state: int) -> tuple[dict[int, int], list[tuple[int, ...]]]:
        """Where each label leads, and the types of the phrase that ends here."""
        targets = {arc.ilabel: arc.nextstate for arc in self.fst.arcs(state)} if state >= 0 else {}
        return targets, [self.types[label] for label in targets if label in self.types]

    def _words(self, text: str) -> list[str]:
        return split_at_spaces(nfc(text.lower() if self.folds_case else text))

    def _label(self, name: str) -> int:
        return self.labels_of.setdefault(name, len(self.labels_of) + 1)

    def _phrase(self, row: Row) -> list[int]:
        kind, label = row[-1], self._label("\t" + row[-1])
        if label not in self.types:
            tags = [
                [self.chunk_tags[r, kind] for r in roles if (r, kind) in self.chunk_tags] for roles in _ROLES
            ]
            if not tags[0] and kind not in self.model.tag_numbers:
                raise ValueError(f"the model has no tag or chunk type {quoted(kind)}; use one that it has")
            self.types[label] = tuple(
                (found or tags[0] or [self.model.tag_numbers[kind]])[0] for found in tags
            )
        return [*map(self._label, self._words(row[0])), label]

    def _longest_match(self, tokens: list[list[int]], begin: int) -> tuple[int, list[tuple[int, ...]]]:
        state = self.fst.start()
        match: tuple[int, list[tuple[int, ...]]] = begin + 1, []
        for position in range(begin, len(tokens)):
            for label in tokens[position]:
                state = self.arcs(state)[0].get(label, -1)
            if state < 0:
                break
            if types := self.arcs(state)[1]:
                match = position + 1, types
        return match

    def prepare(self, cursor: Cursor) -> None:
        tokens = [
            [self.labels_of.get(word, 0) for word in self._words(t)] for t in cursor.column(self.column)
        ]
        self.favoured: list[set[int]] = []
        while (begin := len(self.favoured)) < len(tokens):
            end, types = self._longest_match(tokens, begin)
            places = [0] if end == begin + 1 else [1, *[2] * (end - begin - 2), 3]
            self.favoured += [{tags[place] for tags in types} for place in places]

    def revise(self, position: int, offered: list[tuple[int, float]]) -> list[tuple[int, float]]:
        costs = dict(offered)
        favoured_cost = min(costs.values(), default=0.0) - self.weight
        for tag in sorted(self.favoured[position]):
            own = [label for label, _ in offered if self.model.tag_of[label] == tag]
            costs.update(dict.fromkeys(own or self.model.stand_ins[tag], favoured_cost))
        return list(costs.items())
