# cython: initializedcheck=False
"""Runs transformations over a sentence.

Rules run in order. Each finds all its matches first and then changes them, so it never feeds itself.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable
from itertools import accumulate

from lexicon.base.arrays import ints
from lexicon.base.errors import LexiconError, quoted
from lexicon.base.indexes import SpanIndex
from lexicon.base.symbols import JOINT, START, nfc
from lexicon.io.cursor import Cursor, Output
from lexicon.io.layout import Layout
from lexicon.rules.syntax import EDGES, literal
from lexicon.rules.transformations import Transformation
from lexicon.search.decoder import Corrector

# Values in a sentence and in tests: a word or tag's number, or one of these.
BEFORE = -1
AFTER = -2


class RuleEngine:
    """Words and tags are numbered together. One that no rule names is `other`.

    Rule r turns `old_tag[r]` into `new_tag[r]` where its tests hold: those from `first_test[r]` to
    `first_test[r + 1]`. A test has the fields of a `Condition`. `cells` has the sentence's tags, and then
    its words; `present` counts each number in them.
    """

    def __init__(
        self, rules: list[Transformation], tags: list[str], fold: Callable[[str], str] = str
    ) -> None:
        """`tags` get the first numbers, in their order. `fold` is for an engine that reads only words."""
        self.fold = fold
        self.names = list(tags)
        self.numbers = dict(zip(tags, range(len(tags))))
        self.count = len(rules)
        self.old_tag = array("i", [self._number(rule.old) for rule in rules])
        self.new_tag = array("i", [self._number(rule.new) for rule in rules])
        self.first_test = array("i", accumulate([len(rule.conditions) for rule in rules], initial=0))
        tests = [test for rule in rules for test in rule.conditions]
        self.test_reads_word = array("i", [test.subject == "word" for test in tests])
        self.test_first = array("i", [test.first for test in tests])
        self.test_last = array("i", [test.last for test in tests])
        self.test_value = array("i", [self._value(test.value) for test in tests])
        self.test_negated = array("i", [test.negated for test in tests])
        self.other = len(self.names)
        self.present = ints(self.other + 1)
        self.cache = SpanIndex()
        self._reserve(256)

    def _value(self, spelling: str) -> int:
        if spelling in EDGES:
            return BEFORE if spelling == START else AFTER
        return self._number(literal(spelling))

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
        """The number of the field that the cursor has located."""
        number = self.cache.get(cursor.data, cursor.begin, cursor.end)
        if number < 0:
            text = nfc(cursor.text()).replace("\t", JOINT)
            number = self.numbers.get(self.fold(text), self.other)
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
        """Correct the tags in `cells`. `fired` gets the last rule that changed each tag, or -1."""
        for row in range(self.length):
            self.fired[row] = -1
            self.present[self.cells[row]] += 1
            self.present[self.cells[self.length + row]] += 1
        for rule in range(self.count):
            if self.present[self.old_tag[rule]] and self._may_match(rule):
                self._apply(rule)
        for row in range(2 * self.length):
            self.present[self.cells[row]] = 0

    def _may_match(self, rule: int) -> bool:
        """Most rules need a word or a tag that the sentence lacks."""
        for test in range(self.first_test[rule], self.first_test[rule + 1]):
            value = self.test_value[test]
            if value >= 0 and not self.test_negated[test] and not self.present[value]:
                return False
        return True

    def _apply(self, rule: int) -> None:
        old = self.old_tag[rule]
        found = 0
        for row in range(self.length):
            if self.cells[row] == old and self._matches(rule, row):
                self.matches[found] = row
                found += 1
        for match in range(found):
            self.cells[self.matches[match]] = self.new_tag[rule]
            self.fired[self.matches[match]] = rule
        self.present[old] -= found
        self.present[self.new_tag[rule]] += found

    def _matches(self, rule: int, row: int) -> bool:
        for test in range(self.first_test[rule], self.first_test[rule + 1]):
            base = self.length if self.test_reads_word[test] else 0
            seen = False
            for at in range(row + self.test_first[test], row + self.test_last[test] + 1):
                value = BEFORE if at < 0 else AFTER
                if 0 <= at < self.length:
                    value = self.cells[base + at]
                seen = seen or value == self.test_value[test]
            if seen == (self.test_negated[test] != 0):
                return False
        return True


class RuleCorrector(Corrector):
    """Runs the rules on a decoder's tags."""

    def __init__(self, rules: list[Transformation], tags: list[str], fold: Callable[[str], str]) -> None:
        added = {rule.new for rule in rules}.difference(tags)
        Corrector.__init__(self, [*tags, *sorted(added)])
        self.engine = RuleEngine(rules, self.tags, fold)

    def correct(self, cursor: Cursor, column: int, chosen: array[int]) -> None:
        self.engine.read_words(cursor, column)
        for row in range(cursor.length):
            self.engine.cells[row] = chosen[row]
        self.engine.run()
        for row in range(cursor.length):
            chosen[row] = self.engine.cells[row]


def _columns(tag: str, parts: int) -> str:
    if parts > 1 and tag.count(JOINT) != parts - 1:
        advice = "join them by \\ and a space"
        raise LexiconError(f"a rule gives {quoted(tag)}, which lacks {parts} parts; {advice}")
    return tag.replace(JOINT, "\t") if parts > 1 else tag


class RuleFilter:
    """Runs the rules on tagged rows. With `explain`, it appends the last rule that changed each, or `_`."""

    def __init__(self, rules: list[Transformation], layout: Layout, explain: bool) -> None:
        self.engine = RuleEngine(rules, [])
        self.token_column = layout.token
        self.tag_column = layout.tag_columns[0]
        self.new_tags = [_columns(rule.new, layout.parts).encode() for rule in rules]
        self.reasons = [f"\t{rule}".encode() if explain else b"" for rule in ["_", *rules]]

    def annotate(self, cursor: Cursor, output: Output) -> None:
        engine = self.engine
        engine.read_words(cursor, self.token_column)
        for row in range(cursor.length):
            cursor.require_tag(row, self.token_column, self.tag_column)
            engine.cells[row] = engine._field(cursor)
        engine.run()
        for row in range(cursor.length):
            if engine.fired[row] >= 0:
                cursor.locate(row, self.tag_column)
                output.replace_field(cursor, row, self.new_tags[engine.fired[row]])
            else:
                output.copy_row(cursor, row)
            output.write(self.reasons[engine.fired[row] + 1])
            output.end_row()
