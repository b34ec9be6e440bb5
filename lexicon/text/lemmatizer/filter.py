# cython: boundscheck=False, initializedcheck=False
"""Appends each tagged row's lemma."""

from lexicon.base.errors import RowError, Warn
from lexicon.base.indexes import PairIndex, SpanIndex
from lexicon.base.memo import BUDGET, ENTRY_SIZE
from lexicon.base.symbols import nfc
from lexicon.diagnostics.lemmatizer_input import check_first_sentence
from lexicon.io.cursor import Cursor, Output
from lexicon.text.lemmatizer.model import Lemmatizer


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
        self._forget()

    def _forget(self) -> None:
        """The cache numbers words, tags and their pairs. `cells` has each pair's lemma, after a tab."""
        self.words = SpanIndex()
        self.tags = SpanIndex()
        self.pairs = PairIndex()
        self.tag_parts: list[tuple[str, ...]] = []
        self.cells: list[bytes] = []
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
            self.tag_parts.append(tuple([cells[place] or "_" for place in self.places]))
            self.size += end - begin
            if self.tag_parts[number][0] == "_" and not self.lemmatizer.knows_class("_"):
                raise RowError(
                    cursor.first_row + row, f"the word has no {self.lemmatizer.fields[0]}; {self.advice}"
                )
        return number

    def _cell(self, cursor: Cursor, row: int) -> bytes:
        tag = self._tag(cursor, row)
        word = self.words.get(cursor.data, cursor.begin, cursor.end)
        if word < 0:
            word = self.words.size
            self.words.put(cursor.data, cursor.begin, cursor.end, word)
        pair = self.pairs.add(word, tag)
        if pair == len(self.cells):
            self.cells.append(f"\t{self.lemmatizer.lemma(cursor.text(), self.tag_parts[tag])}".encode())
            self.size += ENTRY_SIZE + cursor.end - cursor.begin
        return self.cells[pair]

    def _check(self, cursor: Cursor) -> None:
        """The first sentence shows whether the last columns are tags at all."""
        self.is_checked = True
        classes = [self.tag_parts[self._tag(cursor, row)][0] for row in range(cursor.length)]
        *_, last_cell = cursor.rows()[0]
        check_first_sentence(classes, last_cell, self.lemmatizer.knows_class, self.advice, self.warn)

    def annotate(self, cursor: Cursor, output: Output) -> None:
        if not self.is_checked:
            self._check(cursor)
        if self.size > BUDGET:
            self._forget()
        cells = [self._cell(cursor, row) for row in range(cursor.length)]
        for row in range(cursor.length):
            output.append_cell(cursor, row, cells[row])
