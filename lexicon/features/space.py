# cython: initializedcheck=False
"""The values and features that a model knows.

Values are numbered strings. Features are the nodes of a trie: node t is template t, and each atom's value
leads one step down. A feature also has a *key*, a 64-bit hash of that path, by which tagging finds its
weights in one probe.
"""

from __future__ import annotations

from array import array

from lexicon.base import processor
from lexicon.base.arrays import ints, record_fields
from lexicon.base.indexes import PairIndex, SpanIndex
from lexicon.base.symbols import END, START
from lexicon.features.templates import Template
from lexicon.features.word_data import WordData


class FeatureSpace:
    """While `growing`, new values and features get numbers; after that, they are -1."""

    def __init__(self, templates: list[Template], word_data: WordData, expected_values: int = 0) -> None:
        self.templates = templates
        self.word_data = word_data
        self.roots = len(templates)
        self.numbers = SpanIndex(expected_values)
        self.values: list[str] = []
        self.trie = PairIndex()
        self.saved = ints(0)
        self.growing = True
        self.value(START)
        self.value(END)

    def value(self, text: str) -> int:
        """The number of an attribute's value."""
        data = text.encode()
        return self.span_value(data, 0, len(data))

    def span_value(self, data: bytes, begin: int, end: int) -> int:
        if not self.growing:
            return self.numbers.get(data, begin, end)
        number = self.numbers.put(data, begin, end, len(self.values))
        if number < 0:
            number = len(self.values)
            self.values.append(data[begin:end].decode("utf-8"))
        return number

    def child(self, node: int, value: int) -> int:
        """The feature that one more atom, with that value, makes of a node."""
        if value < 0:
            return -1
        number = self.trie.add(node, value) if self.growing else self.trie.find(node, value)
        return number + self.roots if number >= 0 else -1

    def restore(self, values: list[str], pairs: array[int]) -> array[int]:
        """Fill a new space from a file, close it, and give each feature's key. The trie waits for `link`."""
        for text in values:
            self.value(text)
        self.growing = False
        self.saved = pairs
        parent, value = record_fields(pairs, "ii")
        keys = array("Q", [0]) * (self.roots + len(value))
        view = keys
        for template in range(self.roots):
            view[template] = processor.chained(0, template)
        for node in range(len(value)):
            if not (0 <= parent[node] < self.roots + node and 0 <= value[node] < len(self.values)):
                raise ValueError("a feature is damaged")
            view[self.roots + node] = processor.chained(view[parent[node]], value[node])
        return keys

    def link(self) -> None:
        """Build the trie of a restored space, for `child` and `paths`."""
        for at in range(0, len(self.saved), 2):
            self.trie.add(self.saved[at], self.saved[at + 1])
        if 2 * self.trie.size != len(self.saved):
            raise ValueError("a feature is there twice")

    def size(self) -> int:
        return self.roots + self.trie.size

    def paths(self) -> list[tuple[int, tuple[str, ...]]]:
        """Each node's template and values."""
        paths: list[tuple[int, tuple[str, ...]]] = [(template, ()) for template in range(self.roots)]
        for parent, value in self.trie.pairs():
            paths.append((paths[parent][0], (*paths[parent][1], self.values[value])))
        return paths
