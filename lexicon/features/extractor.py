# cython: boundscheck=False, initializedcheck=False
"""The one definition of each feature, for training, tagging and printing."""

from __future__ import annotations

from array import array
from collections.abc import Callable

from lexicon.base import processor
from lexicon.base.arrays import ints, more_ints
from lexicon.base.indexes import SpanIndex
from lexicon.base.processor import UInt64
from lexicon.base.symbols import CONTINUATION, escape, nfc
from lexicon.features.attributes import CONTEXTUAL, FLAGS, GUESSES, attribute, small_affix
from lexicon.features.pruning_pass import PruningPass
from lexicon.features.space import FeatureSpace
from lexicon.features.templates import columns_read
from lexicon.features.word_data import Relatives, WordAnalyses
from lexicon.hmm.model import Hmm
from lexicon.io.cursor import Cursor

# The cache of types is emptied past this many, or when their text fills it.
MOST_TYPES = 1 << 17
# The values that stand past a sentence's edges.
START_VALUE, END_VALUE = 0, 1


class AtomSource:
    """Where one atom of a template finds its value."""

    offset: int
    column: int
    # Among its type's values; or -1, if the cell is the value.
    place: int
    # Whether it has a value past the sentence's edge.
    has_edge: int


class Extractor:
    """Each distinct field of a column is a *type*, whose attribute values are worked out once.

    Template t has the atoms from `first_atom[t]` to `first_atom[t + 1]`. After the input's columns come
    more, for the tags and for the `pruning_pass`'s guesses.
    """

    def __init__(
        self,
        space: FeatureSpace,
        hmm: Hmm | None,
        column: int,
        fold: Callable[[str], str] | None,
        beam: float | None,
    ) -> None:
        """`hmm` is for the templates that read its guesses, and `beam` is that of its pruning pass."""
        self.space = space
        self.fold = fold
        self.pruning_pass = PruningPass(hmm.decoder(column), beam) if hmm else None
        self.column = column
        self.columns = columns_read(space.templates)
        self.tag_column = self.columns + CONTEXTUAL.index("tag")
        self.guess_column = self.columns + CONTEXTUAL.index("guess")
        names = self._lay_out_atoms()
        relatives = Relatives(hmm.lexicon) if hmm else None
        analyses = WordAnalyses(hmm.evidence if hmm else None)
        self.functions: list[list[Callable[[str], str]]] = [
            [attribute(name, space.word_data, relatives, analyses) for name in group] for group in names
        ]
        self.stride = max(map(len, names))  # the values kept for each type
        self.affix = ints(self.columns * self.stride + 1)  # the `small_affix` of each
        for number, group in enumerate(names):
            for place, name in enumerate(group):
                self.affix[number * self.stride + place] = small_affix(name)
        self.guess_values = self._guess_values()
        self.cells = ints(0)
        self.values = ints(1024)
        self.generation = 0
        self._forget()

    def _guess_values(self) -> array[int]:
        """For each of the HMM's tags, the values of the GUESSES attributes that the templates use."""
        asked = {atom.attribute for template in self.space.templates for atom in template.atoms}
        self.guesses = 1 + max([number for number, name in enumerate(GUESSES) if name in asked], default=0)
        values = ints(0)
        for tag in self.pruning_pass.tags if self.pruning_pass is not None else ():
            for number in range(self.guesses):
                text = self.space.word_data.aspect(tag, number)
                values.append(self.space.value(escape(text)) if text else -1)
        return values

    def _lay_out_atoms(self) -> list[list[str]]:
        """Gives the attributes that are asked of each column, in the order of their places."""
        names: list[list[str]] = [[] for _ in range(self.columns)]
        self.atoms = processor.records(
            AtomSource, sum([len(template.atoms) for template in self.space.templates])
        )
        first_atom = [0]
        count = 0
        for template in self.space.templates:
            for atom in template.atoms:
                if atom.attribute in CONTEXTUAL:
                    column, place = self.columns + CONTEXTUAL.index(atom.attribute), -1
                else:
                    if atom.attribute not in names[atom.column]:
                        names[atom.column].append(atom.attribute)
                    column, place = atom.column, names[atom.column].index(atom.attribute)
                self.atoms[count].offset = atom.offset
                self.atoms[count].column = column
                self.atoms[count].place = place
                self.atoms[count].has_edge = atom.attribute not in FLAGS
                count += 1
            first_atom.append(count)
        self.first_atom = array("i", first_atom)
        return names

    def _forget(self) -> None:
        """Empty the cache of types. `generation` changes, so that other caches know to empty too."""
        self.caches = [SpanIndex() for _ in range(self.columns)]
        self.types = 0
        self.is_full = False
        self.generation += 1

    def read(self, cursor: Cursor) -> None:
        """`cells[column * length + row]` gets each field's type, or each tag's or guess's value."""
        if self.is_full:
            self._forget()
        if self.pruning_pass is not None:
            self.pruning_pass.read(cursor)
        length = cursor.length
        self.length = length
        if (self.guess_column + self.guesses) * length > len(self.cells):
            self.cells = ints(2 * (self.guess_column + self.guesses) * length)
            self.keys = array("Q", [0]) * (2 * length)
        for column in range(self.columns):
            cache = self.caches[column]
            for row in range(length):  # so that the cache misses overlap
                cursor.require(row, self.column + column)
                self.keys[row] = cache.expect(cursor.data, cursor.begin, cursor.end)
            for row in range(length):
                cursor.locate(row, self.column + column)
                kind = cache.get_keyed(cursor.data, cursor.begin, cursor.end, self.keys[row])
                if kind < 0:
                    kind = self._new_type(cursor.text(), column)
                    cache.put(cursor.data, cursor.begin, cursor.end, kind)
                    self.is_full = self.is_full or self.types > MOST_TYPES or cache.is_full()
                self.cells[column * length + row] = kind
                processor.prefetch(self.values[kind * self.stride])
        if self.pruning_pass is not None:
            for number in range(self.guesses):
                for row in range(length):
                    value = self.guess_values[self.pruning_pass.chosen[row] * self.guesses + number]
                    self.cells[(self.guess_column + number) * length + row] = value

    def _new_type(self, field: str, column: int) -> int:
        """Work out a field's values, and give it the next type."""
        if not field.isascii():
            field = nfc(field)
        if self.fold is not None and not column:
            field = self.fold(field)
        at = self.types * self.stride
        if at + self.stride >= len(self.values):
            self.values = more_ints(self.values, 2 * (at + self.stride))
        # Most affixes are spans of the word in small letters, and so need no string of their own.
        small = field.lower()
        data = small.encode() if ">" not in field and (field.isascii() or small == field) else None
        first = column * self.stride
        if data is not None:  # so that their cache misses overlap
            for place in range(self.stride):
                if self.affix[first + place] and self._locate_affix(data, self.affix[first + place]):
                    self.space.numbers.expect(data, self.begin, self.end)
        for place, function in enumerate(self.functions[column]):
            if data is None or not self.affix[first + place]:
                text = function(field)
                self.values[at + place] = (
                    self.space.value(escape(text) if text.endswith(">") else text) if text else -1
                )
            elif self._locate_affix(data, self.affix[first + place]):
                self.values[at + place] = self.space.span_value(data, self.begin, self.end)
            else:
                self.values[at + place] = -1
        self.types += 1
        return self.types - 1

    def _locate_affix(self, data: bytes, affix: int) -> bool:
        """Set `begin` and `end` to the first `affix` characters, or the last `-affix`, if it has so many."""
        step = 1 if affix > 0 else -1
        at = 0 if affix > 0 else len(data)
        while affix and 0 <= at + step <= len(data):
            at += step
            if at == len(data) or data[at] >> 6 != CONTINUATION:
                affix -= step
        self.begin = 0 if step > 0 else at
        self.end = at if step > 0 else len(data)
        return not affix

    def _value(self, number: int, position: int) -> int:
        """The value of an atom at a position, or -1 if it has none."""
        atom = self.atoms[number]
        row = position + atom.offset
        if processor.rarely(not 0 <= row < self.length):
            return -1 if not atom.has_edge else START_VALUE if row < 0 else END_VALUE
        cell = self.cells[atom.column * self.length + row]
        return self.values[cell * self.stride + atom.place] if atom.place >= 0 else cell

    def feature(self, template: int, position: int) -> int:
        """The feature that a template gives at a position, or -1."""
        node = template
        for atom in range(self.first_atom[template], self.first_atom[template + 1]):
            node = self.space.child(node, self._value(atom, position))
            if node < 0:
                break
        return node

    def key(self, template: int, position: int) -> UInt64:
        """That feature's key, whether or not the model has it; 0 if an atom has no value."""
        key = processor.chained(0, template)
        for atom in range(self.first_atom[template], self.first_atom[template + 1]):
            value = self._value(atom, position)
            if value < 0:
                return 0
            key = processor.chained(key, value)
        return key

    def features(self, cursor: Cursor, tags: list[str] | None) -> array[int]:
        """For each row, each template's feature."""
        self.read(cursor)
        for row in range(self.length):
            self.cells[self.tag_column * self.length + row] = (
                self.space.value(escape(tags[row])) if tags else -1
            )
        table = ints(self.length * self.space.roots)
        view = table
        for row in range(self.length):
            for template in range(self.space.roots):
                view[row * self.space.roots + template] = self.feature(template, row)
        return table
