# cython: initializedcheck=False
"""The one definition of each feature, for training, tagging and printing.

Values are numbered strings. Features are the nodes of a trie: node t is template t, and each
atom's value leads one step down.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable

from lexicon.base.arrays import ints, more_ints
from lexicon.base.indexes import PairIndex, SpanIndex
from lexicon.base.symbols import END, START, escape, nfc
from lexicon.hmm.emissions.lookup import Lexicon
from lexicon.loglinear.attributes import CONTEXTUAL, FLAGS, attribute
from lexicon.loglinear.templates import Template, columns_read
from lexicon.search.decoder import Decoder
from lexicon.streams.cursor import Cursor

MOST_TYPES = 1 << 17


class FeatureSpace:
    """While `growing`, new values and features get numbers; after that, they are -1."""

    def __init__(self, templates: list[Template], common: frozenset[str], expected: int = 0) -> None:
        self.templates = templates
        self.common = common
        self.roots = len(templates)
        self.numbers = SpanIndex(expected // 4)
        self.values: list[str] = []
        self.trie = PairIndex(expected)
        self.growing = True
        self.value(START)
        self.value(END)

    def value(self, text: str) -> int:
        data = text.encode()
        number = self.numbers.get(data, 0, len(data))
        if number < 0 and self.growing:
            number = len(self.values)
            self.numbers.put(data, 0, len(data), number)
            self.values.append(text)
        return number

    def child(self, node: int, value: int) -> int:
        if value < 0:
            return -1
        number = self.trie.add(node, value) if self.growing else self.trie.find(node, value)
        return number + self.roots if number >= 0 else -1

    def restore(self, values: list[str], pairs: array[int]) -> None:
        """Fill a new space from a file, and close it."""
        for text in values:
            self.value(text)
        view = pairs
        for at in range(0, len(view) - 1, 2):
            if not (0 <= view[at] < self.size() and 0 <= view[at + 1] < len(self.values)):
                raise ValueError("a feature is damaged")
            self.child(view[at], view[at + 1])
        self.growing = False

    def size(self) -> int:
        return self.roots + self.trie.size

    def paths(self) -> list[tuple[int, tuple[str, ...]]]:
        """Each node's template and values."""
        paths: list[tuple[int, tuple[str, ...]]] = [(template, ()) for template in range(self.roots)]
        for parent, value in self.trie.pairs():
            paths.append((paths[parent][0], (*paths[parent][1], self.values[value])))
        return paths


class Extractor:
    """Each distinct field of a column is a *type*, whose attribute values are worked out once.

    Atom a is `atoms[4a]` to `atoms[4a + 3]`: offset, column, place among a type's values, and whether it
    has a value past the sentence's edge. Two more columns hold the tags and the HMM's guesses.
    """

    def __init__(
        self, space: FeatureSpace, lexicon: Lexicon | None, guide: Decoder | None, column: int
    ) -> None:
        self.space = space
        self.guide = guide
        self.column = column
        self.columns = columns_read(space.templates)
        names: list[list[str]] = [[] for _ in range(self.columns)]
        atoms: list[int] = []
        first_atom = [0]
        for template in space.templates:
            for atom in template.atoms:
                if atom.attribute in CONTEXTUAL:
                    place = [self.columns + CONTEXTUAL.index(atom.attribute), -1]
                else:
                    if atom.attribute not in names[atom.column]:
                        names[atom.column].append(atom.attribute)
                    place = [atom.column, names[atom.column].index(atom.attribute)]
                atoms += [atom.offset, *place, atom.attribute not in FLAGS]
            first_atom.append(len(atoms) // 4)
        self.atoms = array("i", atoms)
        self.first_atom = array("i", first_atom)
        self.functions: list[list[Callable[[str], str]]] = [
            [attribute(name, space.common, lexicon) for name in group] for group in names
        ]
        self.stride = max(map(len, names))
        self.guess_values = array("i", [space.value(escape(tag)) for tag in guide.tags] if guide else [])
        self.cells = ints(0)
        self.values = ints(1024)
        self.generation = 0
        self._forget()

    def _forget(self) -> None:
        self.caches = [SpanIndex() for _ in range(self.columns)]
        self.types = 0
        self.generation += 1

    def read(self, cursor: Cursor) -> None:
        """`cells[column * length + row]` gets each field's type, or each tag's or guess's value."""
        if self.types > MOST_TYPES:
            self._forget()
        length = cursor.length
        self.length = length
        if (self.columns + 2) * length > len(self.cells):
            self.cells = ints(2 * (self.columns + 2) * length)
        for column in range(self.columns):
            cache = self.caches[column]
            for row in range(length):
                cursor.require(row, self.column + column)
                kind = cache.get(cursor.data, cursor.begin, cursor.end)
                if kind < 0:
                    kind = self._new_type(cursor.text(), column)
                    cache.put(cursor.data, cursor.begin, cursor.end, kind)
                self.cells[column * length + row] = kind
        if self.guide is not None:
            self.guide.decode(cursor)
            for row in range(length):
                self.cells[(self.columns + 1) * length + row] = self.guess_values[self.guide.chosen[row]]

    def _new_type(self, field: str, column: int) -> int:
        if not field.isascii():
            field = nfc(field)
        at = self.types * self.stride
        if at + self.stride > len(self.values):
            self.values = more_ints(self.values, 2 * (at + self.stride))
        for function in self.functions[column]:
            text = function(field)
            self.values[at] = self.space.value(escape(text) if text.endswith(">") else text) if text else -1
            at += 1
        self.types += 1
        return self.types - 1

    def feature(self, template: int, position: int) -> int:
        """The feature that a template gives at a position, or -1."""
        node = template
        for atom in range(4 * self.first_atom[template], 4 * self.first_atom[template + 1], 4):
            row = position + self.atoms[atom]
            if 0 <= row < self.length:
                value = self.cells[self.atoms[atom + 1] * self.length + row]
                if self.atoms[atom + 2] >= 0:
                    value = self.values[value * self.stride + self.atoms[atom + 2]]
            else:
                value = int(row > 0) if self.atoms[atom + 3] else -1  # <s> is value 0, and </s> is 1
            node = self.space.child(node, value)
            if node < 0:
                break
        return node

    def features(self, cursor: Cursor, tags: list[str] | None) -> array[int]:
        """For each row, each template's feature."""
        self.read(cursor)
        for row in range(self.length):
            self.cells[self.columns * self.length + row] = self.space.value(escape(tags[row])) if tags else -1
        table = ints(self.length * self.space.roots)
        view = table
        for row in range(self.length):
            for template in range(self.space.roots):
                view[row * self.space.roots + template] = self.feature(template, row)
        return table
