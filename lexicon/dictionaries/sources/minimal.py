# cython: initializedcheck=False, wraparound=True
"""Turns a table's entries into a minimal transducer, by the algorithm of Daciuk and others (2000).

It adds the entries in sorted order, and so never holds more than the finished transducer and one path.
Minimising a whole trie with OpenFst would take several times the memory.
"""

from __future__ import annotations

from array import array

from lexicon.base.costs import NEVER
from lexicon.base.indexes import SpanIndex
from lexicon.dictionaries.alphabet import tag_symbol
from lexicon.dictionaries.sources.union import DictionaryUnion

# A *key* is an entry in four parts, with this between them: the letters that begin both the form and the
# lemma, the rest of the form, the rest of the lemma, and the tag.
DIVIDER = "\t"


def entry_key(form: str, lemma: str, tag: str) -> bytes:
    """The lemma and the tag may be empty."""
    shared = 0
    while shared < len(form) and shared < len(lemma) and form[shared] == lemma[shared]:
        shared += 1
    return DIVIDER.join([form[:shared], form[shared:], lemma[shared:], tag]).encode()


class MinimalBuilder:
    def __init__(self, union: DictionaryUnion) -> None:
        self.arcs = union.arcs
        self.inputs = union.inputs
        self.outputs = union.outputs
        self.register = SpanIndex()  # each finished state's number, by its record
        # The input and output labels along the last entry's path.
        self.labels: list[tuple[int, int]] = []
        # For each state on that path: whether it is final, and then each arc's labels and target.
        self.records = [[0]]

    def add_all(self, keys: list[bytes]) -> int:
        """Return the start state. The list is emptied on the way, which saves memory."""
        keys.sort(reverse=True)
        while keys:
            self._add(self._labels_of(keys.pop()))
        self._finish_from(0)
        return self._number(self.records[0])

    def _labels_of(self, key: bytes) -> list[tuple[int, int]]:
        both, form, lemma, tag = key.decode().split(DIVIDER)
        labels = [(self.inputs[letter], self.outputs[letter]) for letter in both]
        labels += [(self.inputs[letter], 0) for letter in form]
        labels += [(0, self.outputs[letter]) for letter in lemma]
        if tag:
            labels.append((0, self.outputs[tag_symbol(tag)]))
        return labels

    def _add(self, labels: list[tuple[int, int]]) -> None:
        shared = 0
        while shared < len(labels) and shared < len(self.labels) and labels[shared] == self.labels[shared]:
            shared += 1
        self._finish_from(shared)
        self.labels = labels
        for _ in range(shared, len(labels)):
            self.records.append([0])
        self.records[-1][0] = 1

    def _finish_from(self, depth: int) -> None:
        """No later entry passes through the path's states beyond that depth, so they get their numbers."""
        while len(self.records) > depth + 1:
            target = self._number(self.records.pop())
            given, output = self.labels[len(self.records) - 1]
            self.records[-1] += [given, output, target]

    def _number(self, record: list[int]) -> int:
        """The number of an equal state, or else of a new one."""
        data = array("i", record).tobytes()
        number = self.register.put(data, 0, len(data), self.arcs.states)
        if number >= 0:
            return number
        self.arcs.add_state(0.0 if record[0] else NEVER)
        for at in range(1, len(record), 3):
            self.arcs.add_arc(record[at], record[at + 1], 0.0, record[at + 2])
        return self.arcs.states - 1
