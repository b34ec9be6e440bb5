# cython: initializedcheck=False
"""Greedy learning of transformations, with scores kept up to date as tags change.

A *context* is a template, a current tag and the template's values. A rule is a context and a new
tag. Its gain is the errors that it mends, less the right tags in its context, which it would break.
"""

from __future__ import annotations

from array import array
from heapq import heappop, heappush

from lexicon.base.arrays import ints, more_ints
from lexicon.base.indexes import PairIndex
from lexicon.brill.templates import Slot
from lexicon.rules.syntax import EDGES, Condition, protect
from lexicon.rules.transformations import Transformation

REACH = 3


class Learner:
    """Words and tags are numbered in sorted order from 2, after the two edges. `cells` has the tags and
    then the words of all sentences, with REACH edges on both sides of each.

    Of rules with equal gain, the first by template, old tag, values and new tag is chosen.
    """

    def __init__(
        self, sentences: list[list[tuple[str, str, str]]], templates: list[tuple[Slot, ...]], least: int
    ) -> None:
        """Each token is a word, its gold tag and its current tag. Gains under `least` are of no interest."""
        self.templates = templates
        self.least = least
        self.names = [
            "",
            "",
            *sorted({name for sentence in sentences for token in sentence for name in token}),
        ]
        numbers = dict(zip(self.names, range(len(self.names))))
        columns: list[list[int]] = [[], [], []]
        for sentence in sentences:
            for column, names in zip(columns, zip(*sentence)):
                column += [0] * REACH + [numbers[name] for name in names] + [1] * REACH
        self.size = len(columns[0])
        self.cells = array("i", columns[2] + columns[0])
        self.gold = array("i", columns[1])
        # Five numbers for each template: a slot's base in `cells`, and its first and last offset;
        # then a second slot's base (or -1) and offset.
        shapes: list[int] = []
        for (subject, first, last), *rest in templates:
            second = [self.size * (rest[0][0] == "word"), rest[0][1]] if rest else [-1, 0]
            shapes += [self.size * (subject == "word"), first, last, *second]
        self.shapes = array("i", shapes)
        self.contexts = PairIndex(4 * self.size)
        self.rules = PairIndex()
        self.per_context = ints(1024)  # right tags; its newest rule + 1
        self.per_rule = ints(1024)  # errors mended; the context's previous rule + 1; its context
        self.keys: list[tuple[int, int, int, int, int]] = []
        self.heap: list[tuple[int, tuple[int, int, int, int, int], int]] = []
        self.started = False
        for template in range(len(templates)):
            for position in range(self.size):
                self._count(template, position, 1)
        for rule in range(self.rules.size):
            self._offer(rule)
        self.started = True

    def _count(self, template: int, position: int, change: int) -> None:
        """Add or take away one token's part in the scores of one template."""
        tag = self.cells[position]
        if tag < 2:
            return
        shape = 5 * template
        second = (
            self.cells[self.shapes[shape + 3] + position + self.shapes[shape + 4]]
            if self.shapes[shape + 3] >= 0
            else 0
        )
        first = self.shapes[shape] + position + self.shapes[shape + 1]
        for at in range(first, self.shapes[shape] + position + self.shapes[shape + 2] + 1):
            value = self.cells[at]
            if (at > first and value == self.cells[at - 1]) or (
                at > first + 1 and value == self.cells[at - 2]
            ):
                continue
            context = self._context(template, tag, value, second)
            if tag == self.gold[position]:
                self.per_context[2 * context] += change
                rule = self.per_context[2 * context + 1] - 1
                while rule >= 0 and change < 0:
                    self._offer(rule)
                    rule = self.per_rule[3 * rule + 1] - 1
            else:
                rule = self.rules.add(context, self.gold[position])
                if rule == len(self.keys):
                    self.keys.append((template, tag, value, second, self.gold[position]))
                    self._link(rule, context)
                self.per_rule[3 * rule] += change
                if self.started and change > 0:
                    self._offer(rule)

    def _context(self, template: int, tag: int, value: int, second: int) -> int:
        """A path in a trie, whose roots are the templates."""
        roots = len(self.shapes)
        context = self.contexts.add(roots + self.contexts.add(template, tag), value)
        if self.shapes[5 * template + 3] >= 0:
            context = self.contexts.add(roots + context, second)
        if 2 * context + 2 > len(self.per_context):
            self.per_context = more_ints(self.per_context, 4 * context + 4)
        return context

    def _link(self, rule: int, context: int) -> None:
        if 3 * rule + 3 > len(self.per_rule):
            self.per_rule = more_ints(self.per_rule, 6 * rule)
        self.per_rule[3 * rule + 1] = self.per_context[2 * context + 1]
        self.per_rule[3 * rule + 2] = context
        self.per_context[2 * context + 1] = rule + 1

    def _gain(self, rule: int) -> int:
        return self.per_rule[3 * rule] - self.per_context[2 * self.per_rule[3 * rule + 2]]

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
        shape = 5 * template
        matches = []
        for position in range(self.size):
            if self.cells[position] == old and (
                self.shapes[shape + 3] < 0
                or self.cells[self.shapes[shape + 3] + position + self.shapes[shape + 4]] == second
            ):
                for offset in range(self.shapes[shape + 1], self.shapes[shape + 2] + 1):
                    if self.cells[self.shapes[shape] + position + offset] == value:
                        matches.append(position)
                        break
        for match in matches:
            self._count_around(match, -1)
            self.cells[match] = new
            self._count_around(match, 1)

    def _count_around(self, position: int, change: int) -> None:
        """Every count that the tag at this position has a part in."""
        for template in range(len(self.templates)):
            shape = 5 * template
            for offset in range(-REACH, REACH + 1):
                in_first = (
                    self.shapes[shape] == 0 and self.shapes[shape + 1] <= offset <= self.shapes[shape + 2]
                )
                if (
                    offset == 0
                    or in_first
                    or (self.shapes[shape + 3] == 0 and self.shapes[shape + 4] == offset)
                ):
                    self._count(template, position - offset, change)

    def _transformation(self, key: tuple[int, int, int, int, int]) -> Transformation:
        values = [EDGES[value] if value < 2 else protect(self.names[value]) for value in key[2:4]]
        conditions = [Condition(*slot, value) for slot, value in zip(self.templates[key[0]], values)]
        return Transformation(self.names[key[1]], self.names[key[4]], tuple(conditions))
