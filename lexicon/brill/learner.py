# cython: initializedcheck=False
"""Greedy learning of transformations, with scores kept up to date as tags change.

A *context* is a template, a current tag and the template's values. A rule is a context and a new
tag. Its gain is the errors that it mends, less the right tags in its context, which it would break.
"""

from __future__ import annotations

from array import array
from heapq import heappop, heappush

from lexicon.base.arrays import ints, more_ints, record_fields
from lexicon.base.indexes import PairIndex
from lexicon.brill.templates import Slot
from lexicon.rules.syntax import EDGES, Condition, protect
from lexicon.rules.transformations import Transformation

# How far a template looks.
REACH = 3
# The numbers of what stands past a sentence's edges. Words and tags come after them.
BEFORE, AFTER, FIRST_NAME = 0, 1, 2
NO_SLOT = -1
# A rule: its template, the old tag, the values of the template's two slots, and the new tag.
Key = tuple[int, int, int, int, int]


class Learner:
    """Words and tags are numbered in sorted order. `cells` has the tags and then the words of all
    sentences, with REACH edges on both sides of each.

        by template     `base` (where its first slot's subject begins in `cells`), and that slot's `first`
                        and `last` offset; `second_base` (or NO_SLOT) and `second_offset`
        by context      `right` (how many of its tokens have the right tag), `newest_rule` (or -1)
        by rule         `mended` (how many errors), `rule_context`, `earlier_rule` (of that context, or -1)

    Of rules with equal gain, the one whose key sorts first is chosen.
    """

    def __init__(
        self, sentences: list[list[tuple[str, str, str]]], templates: list[tuple[Slot, ...]], least: int
    ) -> None:
        """Each token is a word, its gold tag and its current tag. Gains under `least` are of no interest."""
        self.templates = templates
        self.least = least
        self._lay_out_sentences(sentences)
        self._lay_out_templates()
        self.contexts = PairIndex(4 * self.size)
        self.rules = PairIndex()
        self.context_records = ints(0)
        self.rule_records = ints(0)
        self.contexts_ready = 0
        self._reserve_contexts(1024)
        self._reserve_rules(1024)
        self.keys: list[Key] = []
        self.heap: list[tuple[int, Key, int]] = []
        self.started = False
        for template in range(len(templates)):
            for position in range(self.size):
                self._count(template, position, 1)
        for rule in range(self.rules.size):
            self._offer(rule)
        self.started = True

    def _lay_out_sentences(self, sentences: list[list[tuple[str, str, str]]]) -> None:
        names = sorted({name for sentence in sentences for token in sentence for name in token})
        self.names = [*EDGES, *names]
        numbers = {name: number for number, name in enumerate(names, FIRST_NAME)}
        words: list[int] = []
        gold: list[int] = []
        current: list[int] = []
        for sentence in sentences:
            for column, cells in zip((words, gold, current), zip(*sentence)):
                column += [BEFORE] * REACH + [numbers[name] for name in cells] + [AFTER] * REACH
        self.size = len(words)
        self.cells = array("i", current + words)
        self.gold = array("i", gold)

    def _lay_out_templates(self) -> None:
        bases = {"tag": 0, "word": self.size}
        records = ints(0)
        for slot, *others in self.templates:
            records.extend([bases[slot.subject], slot.first, slot.last])
            records.extend([bases[others[0].subject], others[0].first] if others else [NO_SLOT, 0])
        self.base, self.first, self.last, self.second_base, self.second_offset = record_fields(
            records, "iiiii"
        )

    def _reserve_contexts(self, count: int) -> None:
        self.context_records = more_ints(self.context_records, 2 * count)
        self.right: memoryview[int]
        self.right, self.newest_rule = record_fields(self.context_records, "ii")
        for context in range(self.contexts_ready, count):
            self.newest_rule[context] = -1
        self.contexts_ready = count

    def _reserve_rules(self, count: int) -> None:
        self.rule_records = more_ints(self.rule_records, 3 * count)
        self.mended: memoryview[int]
        self.rule_context: memoryview[int]
        self.mended, self.rule_context, self.earlier_rule = record_fields(self.rule_records, "iii")

    def _second_value(self, template: int, position: int) -> int:
        """What the template's second slot reads there; 0 if it has none."""
        if self.second_base[template] == NO_SLOT:
            return 0
        at: int = self.second_base[template] + position + self.second_offset[template]
        return self.cells[at]

    def _count(self, template: int, position: int, change: int) -> None:
        """Add or take away one token's part in the scores of one template."""
        tag = self.cells[position]
        if tag < FIRST_NAME:
            return
        second = self._second_value(template, position)
        begin = self.base[template] + position + self.first[template]
        for at in range(begin, self.base[template] + position + self.last[template] + 1):
            value = self.cells[at]
            if self._holds(begin, at, value):
                continue  # a value counts once, however often the slot's span has it
            context = self._context(template, tag, value, second)
            if tag == self.gold[position]:
                self.right[context] += change
                rule = self.newest_rule[context]
                while rule >= 0 and change < 0:
                    self._offer(rule)
                    rule = self.earlier_rule[rule]
            else:
                rule = self.rules.add(context, self.gold[position])
                if rule == len(self.keys):
                    self.keys.append((template, tag, value, second, self.gold[position]))
                    self._link(rule, context)
                self.mended[rule] += change
                if self.started and change > 0:
                    self._offer(rule)

    def _holds(self, begin: int, end: int, value: int) -> bool:
        """Whether that span of `cells` has the value."""
        while begin < end and self.cells[begin] != value:
            begin += 1
        return begin < end

    def _context(self, template: int, tag: int, value: int, second: int) -> int:
        """A context's number. It is a path in a trie, whose roots are the templates."""
        roots = len(self.base)
        context = self.contexts.add(roots + self.contexts.add(template, tag), value)
        if self.second_base[template] != NO_SLOT:
            context = self.contexts.add(roots + context, second)
        if context >= self.contexts_ready:
            self._reserve_contexts(2 * context)
        return context

    def _link(self, rule: int, context: int) -> None:
        """Put a new rule at the head of its context's list."""
        if rule >= len(self.mended):
            self._reserve_rules(2 * rule)
        self.earlier_rule[rule] = self.newest_rule[context]
        self.rule_context[rule] = context
        self.newest_rule[context] = rule

    def _gain(self, rule: int) -> int:
        return self.mended[rule] - self.right[self.rule_context[rule]]

    def _offer(self, rule: int) -> None:
        """A rule is pushed when its gain rises. A fall is noticed when it is popped."""
        if self._gain(rule) >= self.least:
            heappush(self.heap, (-self._gain(rule), self.keys[rule], rule))

    def next_rule(self) -> tuple[Transformation, int] | None:
        """Find the best rule and apply it."""
        while self.heap:
            loss, key, rule = heappop(self.heap)
            if -loss == self._gain(rule):
                self._apply(*key)
                self._offer(rule)
                return self._transformation(key), -loss
            if -loss > self._gain(rule):
                self._offer(rule)
        return None

    def _apply(self, template: int, old: int, value: int, second: int, new: int) -> None:
        """Find all of a rule's matches, then change each and the counts that it has a part in."""
        matches = []
        for position in range(self.size):
            if self.cells[position] == old and self._second_value(template, position) == second:
                origin = self.base[template] + position
                if self._holds(origin + self.first[template], origin + self.last[template] + 1, value):
                    matches.append(position)
        for match in matches:
            self._count_around(match, -1)
            self.cells[match] = new
            self._count_around(match, 1)

    def _count_around(self, position: int, change: int) -> None:
        """Every count that the tag at this position has a part in."""
        for template in range(len(self.templates)):
            for offset in range(-REACH, REACH + 1):
                if offset == 0 or self._reads_tag(template, offset):
                    self._count(template, position - offset, change)

    def _reads_tag(self, template: int, offset: int) -> bool:
        in_first: bool = self.base[template] == 0 and self.first[template] <= offset <= self.last[template]
        in_second: bool = self.second_base[template] == 0 and self.second_offset[template] == offset
        return in_first or in_second

    def _transformation(self, key: Key) -> Transformation:
        template, old, *numbers, new = key
        values = [protect(self.names[n]) if n >= FIRST_NAME else self.names[n] for n in numbers]
        conditions = [Condition(*slot, value) for slot, value in zip(self.templates[template], values)]
        return Transformation(self.names[old], self.names[new], tuple(conditions))
