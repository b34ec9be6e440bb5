# cython: boundscheck=False, initializedcheck=False
"""Appends each tagged row's lemma."""

from __future__ import annotations

from lexicon.base import processor
from lexicon.base.arrays import ints, more_ints
from lexicon.base.errors import RowError, Warn
from lexicon.base.indexes import PairIndex, SpanIndex
from lexicon.base.memo import BUDGET, ENTRY_SIZE
from lexicon.base.processor import UInt64
from lexicon.base.symbols import nfc
from lexicon.diagnostics.lemmatizer_input import check_first_sentence
from lexicon.io.cursor import Cells, Cursor, Output
from lexicon.text.lemmatizer.model import Lemmatizer, TagRules

# What a tag counts for in the budget of the cache.
TAG_SIZE = 4 * ENTRY_SIZE


class RowRecord:
    # The word's key in the cache, and its span of the batch.
    key: UInt64
    begin: int
    end: int


class LemmaFilter:
    def __init__(
        self, lemmatizer: Lemmatizer, column: int, fields: tuple[str, ...], advice: str, warn: Warn
    ) -> None:
        """The token is in `column`. The rows end with those `fields`, which include the lemmatiser's.

        `advice` is for rows that do not.
        """
        self.advice = advice
        self.warn = warn
        self.lemmatizer = lemmatizer
        self.column = column
        self.parts = len(fields)
        self.places = [fields.index(field) for field in lemmatizer.fields]
        self.is_checked = False
        self.rows = processor.records(RowRecord, 0)
        self.chosen = ints(0)
        self._forget()

    def _forget(self) -> None:
        """The cache numbers words, tags and their pairs. `cells` has each pair's lemma."""
        self.words = SpanIndex()
        self.tags = SpanIndex()
        self.pairs = PairIndex()
        self.tag_rules: list[TagRules] = []
        # Each tag's columns as the rows have them, with the tab before them.
        self.tag_texts: list[bytes] = []
        # For each word, its latest tag and that pair. Most rows repeat them, which is quick to check.
        self.latest = ints(256)
        self.cells = Cells([])
        self.size = 0

    def _tag(self, cursor: Cursor, row: int) -> int:
        """The number of the row's tag. The cursor is left at the token."""
        cursor.locate(row, -self.parts)
        data = cursor.data
        begin = cursor.begin
        end = cursor.end
        cursor.require(row, self.column)
        if begin <= cursor.end:
            fields = ", ".join(self.lemmatizer.fields)
            raise RowError(cursor.first_row + row, f"the row lacks its {fields}; {self.advice}")
        number = self.tags.get(data, begin, end)
        if number < 0:
            number = self.tags.size
            self.tags.put(data, begin, end, number)
            cells = nfc(data[begin:end].decode()).split("\t")
            parts = tuple([cells[place] or "_" for place in self.places])
            self.tag_rules.append(self.lemmatizer.rules_of(parts))
            self.tag_texts.append(data[begin - 1 : end])
            self.size += TAG_SIZE + end - begin
            if parts[0] == "_" and not self.lemmatizer.knows_class("_"):
                raise RowError(
                    cursor.first_row + row, f"the word has no {self.lemmatizer.fields[0]}; {self.advice}"
                )
        return number

    def _check(self, cursor: Cursor) -> None:
        """The first sentence shows whether the last columns are tags at all."""
        self.is_checked = True
        classes = []
        for row in range(cursor.length):
            rules = self.tag_rules[self._tag(cursor, row)]
            classes.append(rules.tag[0])
        *_, last_cell = cursor.rows()[0]
        check_first_sentence(classes, last_cell, self.lemmatizer.knows_class, self.advice, self.warn)

    def annotate(self, cursor: Cursor, output: Output) -> None:
        if not self.is_checked:
            self._check(cursor)
        if self.size > BUDGET:
            self._forget()
        if cursor.length > len(self.chosen):
            self.rows = processor.records(RowRecord, 2 * cursor.length)
            self.chosen = ints(2 * cursor.length)
        # The words are looked up in a pass of their own, so that the cache misses overlap.
        data = cursor.data
        for row in range(cursor.length):
            cursor.require(row, self.column)
            self.rows[row].begin = cursor.begin
            self.rows[row].end = cursor.end
            self.rows[row].key = self.words.expect(data, cursor.begin, cursor.end)
        for row in range(cursor.length):
            token = self.rows[row]
            word = self.words.get_keyed(data, token.begin, token.end, token.key)
            if word >= 0 and self._has_tag(cursor, row, token.end, self.tag_texts[self.latest[2 * word]]):
                self.chosen[row] = self.latest[2 * word + 1]
            else:
                self.chosen[row] = self._pair(cursor, row, word)
        output.append_cells(cursor, self.cells, self.chosen)

    def _has_tag(self, cursor: Cursor, row: int, word_end: int, tag: bytes) -> bool:
        """Whether the row ends with this text, after its word."""
        begin = cursor.starts[row + 1] - 1 - len(tag)
        return begin >= word_end and processor.has_at(cursor.data, begin, tag)

    def _pair(self, cursor: Cursor, row: int, word: int) -> int:
        """Return the number of the row's word and tag. `word` is -1 if it is new."""
        tag = self._tag(cursor, row)
        if word < 0:
            word = self.words.size
            self.words.put(cursor.data, cursor.begin, cursor.end, word)
            if 2 * word == len(self.latest):
                self.latest = more_ints(self.latest, 4 * word)
        pair = self.pairs.add(word, tag)
        if pair == self.cells.count:
            self.cells.append(self.lemmatizer.lemma_by(cursor.text(), self.tag_rules[tag]))
            self.size += ENTRY_SIZE + cursor.end - cursor.begin
        self.latest[2 * word] = tag
        self.latest[2 * word + 1] = pair
        return pair
