# cython: initializedcheck=False
"""The one definition of each feature, for training, tagging and printing.

Values are numbered strings. Features are the nodes of a trie: node t is template t, and each
atom's value leads one step down.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable

from lexicon.base.arrays import ints, more_ints, record_fields
from lexicon.base.indexes import PairIndex, SpanIndex
from lexicon.base.symbols import END, START, escape, nfc
from lexicon.hmm.emissions.lookup import Lexicon
from lexicon.loglinear.attributes import CONTEXTUAL, FLAGS, GUESSES, attribute
from lexicon.loglinear.guide import Guide
from lexicon.loglinear.knowledge import Knowledge, Relatives
from lexicon.loglinear.templates import Template, columns_read
from lexicon.streams.cursor import Cursor

# The cache of types is emptied past this many, or when their text fills it.
MOST_TYPES = 1 << 17
# The values that stand past a sentence's edges.
START_VALUE, END_VALUE = 0, 1


class FeatureSpace:
    """While `growing`, new values and features get numbers; after that, they are -1."""

    def __init__(self, templates: list[Template], knowledge: Knowledge, expected: int = 0) -> None:
        self.templates = templates
        self.knowledge = knowledge
        self.roots = len(templates)
        self.numbers = SpanIndex(expected // 4)
        self.values: list[str] = []
        self.trie = PairIndex(expected)
        self.growing = True
        self.value(START)
        self.value(END)

    def value(self, text: str) -> int:
        """The number of an attribute's value."""
        data = text.encode()
        number = self.numbers.get(data, 0, len(data))
        if number < 0 and self.growing:
            number = len(self.values)
            self.numbers.put(data, 0, len(data), number)
            self.values.append(text)
        return number

    def child(self, node: int, value: int) -> int:
        """The feature that one more atom, with that value, makes of a node."""
        if value < 0:
            return -1
        number = self.trie.add(node, value) if self.growing else self.trie.find(node, value)
        return number + self.roots if number >= 0 else -1

    def restore(self, values: list[str], pairs: array[int]) -> None:
        """Fill a new space from a file, and close it."""
        for text in values:
            self.value(text)
        parent, value = record_fields(pairs, "ii")
        for node in range(len(value)):
            if not (0 <= parent[node] < self.size() and 0 <= value[node] < len(self.values)):
                raise ValueError("a feature is damaged")
            self.child(parent[node], value[node])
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

    Template t has the atoms from `first_atom[t]` to `first_atom[t + 1]`. Each has an offset and a column;
    a place among its type's values, or -1 if the cell is the value; and whether it has a value past the
    sentence's edge. After the input's columns come more, for the tags and for the `guide`'s guesses.
    """

    def __init__(
        self,
        space: FeatureSpace,
        lexicon: Lexicon | None,
        guide: Guide | None,
        column: int,
        fold: Callable[[str], str] | None,
    ) -> None:
        self.space = space
        self.fold = fold
        self.guide = guide
        self.column = column
        self.columns = columns_read(space.templates)
        self.tag_column = self.columns + CONTEXTUAL.index("tag")
        self.guess_column = self.columns + CONTEXTUAL.index("guess")
        names = self._lay_out_atoms()
        relatives = Relatives(lexicon) if lexicon else None
        self.functions: list[list[Callable[[str], str]]] = [
            [attribute(name, space.knowledge, relatives) for name in group] for group in names
        ]
        self.stride = max(map(len, names))  # the values kept for each type
        self.guess_values = self._guess_values()
        self.cells = ints(0)
        self.values = ints(1024)
        self.generation = 0
        self._forget()

    def _guess_values(self) -> array[int]:
        """For each of the guide's tags, the values of the first `guesses` of GUESSES."""
        asked = {atom.attribute for template in self.space.templates for atom in template.atoms}
        self.guesses = 1 + max([number for number, name in enumerate(GUESSES) if name in asked], default=0)
        values = ints(0)
        for tag in self.guide.tags if self.guide is not None else ():
            for number in range(self.guesses):
                text = self.space.knowledge.aspect(tag, number)
                values.append(self.space.value(escape(text)) if text else -1)
        return values

    def _lay_out_atoms(self) -> list[list[str]]:
        """Gives the attributes that are asked of each column, in the order of their places."""
        names: list[list[str]] = [[] for _ in range(self.columns)]
        records = ints(0)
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
                records.extend([atom.offset, column, place, atom.attribute not in FLAGS])
            count += len(template.atoms)
            first_atom.append(count)
        self.atom_offset, self.atom_column, self.atom_place, self.atom_has_edge = record_fields(
            records, "iiii"
        )
        self.first_atom = array("i", first_atom)
        return names

    def _forget(self) -> None:
        """Number the types anew. `generation` tells those who cache by type."""
        self.caches = [SpanIndex() for _ in range(self.columns)]
        self.types = 0
        self.is_full = False
        self.generation += 1

    def read(self, cursor: Cursor) -> None:
        """`cells[column * length + row]` gets each field's type, or each tag's or guess's value."""
        if self.is_full:
            self._forget()
        length = cursor.length
        self.length = length
        if (self.guess_column + self.guesses) * length > len(self.cells):
            self.cells = ints(2 * (self.guess_column + self.guesses) * length)
        for column in range(self.columns):
            cache = self.caches[column]
            for row in range(length):
                cursor.require(row, self.column + column)
                kind = cache.get(cursor.data, cursor.begin, cursor.end)
                if kind < 0:
                    kind = self._new_type(cursor.text(), column)
                    cache.put(cursor.data, cursor.begin, cursor.end, kind)
                    self.is_full = self.is_full or self.types > MOST_TYPES or cache.is_full()
                self.cells[column * length + row] = kind
        if self.guide is not None:
            self.guide.read(cursor)
            for number in range(self.guesses):
                for row in range(length):
                    value = self.guess_values[self.guide.chosen[row] * self.guesses + number]
                    self.cells[(self.guess_column + number) * length + row] = value

    def _new_type(self, field: str, column: int) -> int:
        """Work out a field's values, and give it the next type."""
        if not field.isascii():
            field = nfc(field)
        if self.fold is not None and not column:
            field = self.fold(field)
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
        for atom in range(self.first_atom[template], self.first_atom[template + 1]):
            row = position + self.atom_offset[atom]
            if 0 <= row < self.length:
                value = self.cells[self.atom_column[atom] * self.length + row]
                if self.atom_place[atom] >= 0:
                    value = self.values[value * self.stride + self.atom_place[atom]]
            elif self.atom_has_edge[atom]:
                value = START_VALUE if row < 0 else END_VALUE
            else:
                value = -1
            node = self.space.child(node, value)
            if node < 0:
                break
        return node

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
