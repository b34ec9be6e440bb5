# cython: initializedcheck=False
"""Runs transformations over a sentence.

Rules run in order. Each finds all its matches first and then changes them, so it never feeds itself.
"""

from __future__ import annotations

from array import array
from typing import Any

from lexicon.base.arrays import ints
from lexicon.base.indexes import SpanIndex
from lexicon.base.symbols import nfc
from lexicon.rules.syntax import EDGES, literal
from lexicon.rules.transformations import Transformation
from lexicon.search.decoder import Decoder
from lexicon.streams.cursor import Cursor, Output

# Values in a sentence and in tests: a word or tag's number, or one of these.
BEFORE = -1
AFTER = -2


class RuleEngine:
    """Rule r is `rules[3r]` to `rules[3r + 2]`: old tag, new tag, and where its tests begin. A test is five
    numbers: 0 for a tag or 1 for a word, first and last offset, value, and whether it is negated.

    `cells` has the sentence's tags, then its words. A tag or word that no rule names is `other`.
    """

    def __init__(self, rules: list[Transformation], tags: list[str]) -> None:
        """`tags` get the first numbers, in their order."""
        self.names = list(tags)
        self.numbers = dict(zip(tags, range(len(tags))))
        heads: list[int] = []
        tests: list[int] = []
        for rule in rules:
            heads += [self._number(rule.old), self._number(rule.new), len(tests)]
            for test in rule.conditions:
                value = (
                    -1 - EDGES.index(test.value) if test.value in EDGES else self._number(literal(test.value))
                )
                tests += [test.subject == "word", test.first, test.last, value, test.negated]
        self.count = len(rules)
        self.rules = array("i", [*heads, 0, 0, len(tests)])
        self.tests = array("i", tests)
        self.other = len(self.names)
        self.present = ints(self.other + 1)
        self.cache = SpanIndex()
        self._reserve(256)

    def _number(self, name: str) -> int:
        if name not in self.numbers:
            self.numbers[name] = len(self.names)
            self.names.append(name)
        return self.numbers[name]

    def _reserve(self, length: int) -> None:
        self.cells = ints(2 * length)
        self.matches = ints(length)
        self.fired = ints(length)

    def _field(self, cursor: Cursor) -> int:
        number = self.cache.get(cursor.data, cursor.begin, cursor.end)
        if number < 0:
            number = self.numbers.get(nfc(cursor.text()), self.other)
            self.cache.remember(cursor.data, cursor.begin, cursor.end, number)
        return number

    def read_words(self, cursor: Cursor, column: int) -> None:
        self.length = cursor.length
        if self.length > len(self.fired):
            self._reserve(2 * self.length)
        for row in range(self.length):
            cursor.require(row, column)
            self.cells[self.length + row] = self._field(cursor)

    def run(self) -> None:
        """`fired` gets the last rule that changed each tag, or -1."""
        for row in range(self.length):
            self.fired[row] = -1
            self.present[self.cells[row]] += 1
            self.present[self.cells[self.length + row]] += 1
        for rule in range(self.count):
            if self.present[self.rules[3 * rule]] and self._may_match(rule):
                self._apply(rule)
        for row in range(2 * self.length):
            self.present[self.cells[row]] = 0

    def _may_match(self, rule: int) -> bool:
        """Most rules need a word or a tag that the sentence lacks."""
        for test in range(self.rules[3 * rule + 2], self.rules[3 * rule + 5], 5):
            if (
                self.tests[test + 3] >= 0
                and not self.tests[test + 4]
                and not self.present[self.tests[test + 3]]
            ):
                return False
        return True

    def _apply(self, rule: int) -> None:
        old = self.rules[3 * rule]
        found = 0
        for row in range(self.length):
            if self.cells[row] == old and self._matches(rule, row):
                self.matches[found] = row
                found += 1
        for match in range(found):
            self.cells[self.matches[match]] = self.rules[3 * rule + 1]
            self.fired[self.matches[match]] = rule
        self.present[old] -= found
        self.present[self.rules[3 * rule + 1]] += found

    def _matches(self, rule: int, row: int) -> bool:
        for test in range(self.rules[3 * rule + 2], self.rules[3 * rule + 5], 5):
            seen = False
            for at in range(row + self.tests[test + 1], row + self.tests[test + 2] + 1):
                value = BEFORE if at < 0 else AFTER
                if 0 <= at < self.length:
                    value = self.cells[self.tests[test] * self.length + at]
                seen = seen or value == self.tests[test + 3]
            if seen == (self.tests[test + 4] != 0):
                return False
        return True


class RuleDecoder(Decoder):
    """A decoder whose tags the rules then correct. Its `tags` must begin with the engine's `names`."""

    def __init__(self, rules: RuleEngine, *arguments: Any) -> None:
        Decoder.__init__(self, *arguments)
        self.rules = rules

    def decode(self, cursor: Cursor) -> None:
        Decoder.decode(self, cursor)
        if self.chosen[0] != self.filler:
            self.rules.read_words(cursor, self.column)
            for row in range(cursor.length):
                self.rules.cells[row] = self.chosen[row]
            self.rules.run()
            for row in range(cursor.length):
                self.chosen[row] = self.rules.cells[row]


class RuleFilter:
    """Corrects the last column of tagged rows."""

    def __init__(self, rules: list[Transformation], column: int, explain: bool) -> None:
        self.engine = RuleEngine(rules, [])
        self.column = column
        self.new_tags = [rule.new.encode() for rule in rules]
        self.reasons = [f"\t{rule}".encode() if explain else b"" for rule in ["_", *rules]]

    def annotate(self, cursor: Cursor, output: Output) -> None:
        engine = self.engine
        engine.read_words(cursor, self.column)
        for row in range(cursor.length):
            cursor.require_last(row, self.column)
            engine.cells[row] = engine._field(cursor)
        engine.run()
        for row in range(cursor.length):
            output.copy_row(cursor, row)
            if engine.fired[row] >= 0:
                cursor.require_last(row, self.column)
                output.size -= cursor.end - cursor.begin
                output.write(self.new_tags[engine.fired[row]])
            output.write(self.reasons[engine.fired[row] + 1])
            output.end_row()
