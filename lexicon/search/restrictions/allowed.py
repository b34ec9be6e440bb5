"""Candidates cut down to the tags that a column of the input permits."""

from functools import lru_cache

from lexicon.base.errors import RowError, Warn, quoted
from lexicon.base.symbols import nfc
from lexicon.models.interface import Model
from lexicon.search.candidates import Candidates, Revised
from lexicon.streams.cursor import Cursor
from lexicon.streams.tagsets import parse_tags


class AllowedTags(Revised):
    """If the model offers none of a token's tags, the column overrules it, and the context chooses."""

    def __init__(self, source: Candidates, model: Model, column: int, warn: Warn) -> None:
        super().__init__(source)
        self.model = model
        self.column = column
        self.warn = warn
        self.warned: set[str] = set()
        self.tags_in = lru_cache(1 << 16)(self._tags_in)

    def _warn_once(self, message: str) -> None:
        if message not in self.warned:
            self.warned.add(message)
            self.warn(message)

    def _tags_in(self, field: str) -> frozenset[int]:
        tags, numbers = parse_tags(field), self.model.tag_numbers
        unknown = [tag for tag in tags if tag not in numbers]
        escape = "write a | inside a tag as \\|"
        if tags and unknown == tags:
            raise ValueError(
                f"the model has no tag {quoted(tags[0])}; check --allowed, put _ for any, and {escape}"
            )
        if len(tags) > 1 and field in numbers:
            self._warn_once(f"--allowed reads | as 'or', though the model has tags with it; {escape}")
        for tag in unknown:
            self._warn_once(f"the model has no tag {quoted(tag)}, so --allowed passes over it")
        return frozenset(numbers[tag] for tag in tags if tag in numbers)

    def prepare(self, cursor: Cursor) -> None:
        self.permitted = []
        for number, row in enumerate(cursor.rows()):
            try:
                self.permitted.append(self.tags_in(row[self.column] if self.column < len(row) else ""))
            except ValueError as cause:
                raise RowError(cursor.first_row + number, str(cause)) from None
            if self.column >= len(row):
                self._warn_once(
                    f"a row has no column {self.column + 1}, so any tag is allowed; check --allowed"
                )

    def revise(self, position: int, offered: list[tuple[int, float]]) -> list[tuple[int, float]]:
        tags, tag_of = self.permitted[position], self.model.tag_of
        if not tags:
            return offered
        kept = [candidate for candidate in offered if tag_of[candidate[0]] in tags]
        return kept or [(label, 0.0) for tag in sorted(tags) for label in self.model.stand_ins[tag]]


class GivenTags(Revised):
    """Just the tag in the last column, where the model offers it."""

    def __init__(self, source: Candidates, model: Model, column: int) -> None:
        super().__init__(source)
        self.model = model
        self.column = column

    def prepare(self, cursor: Cursor) -> None:
        rows = cursor.rows()
        for number, row in enumerate(rows):
            if len(row) < self.column + self.model.columns + 1:
                raise RowError(cursor.first_row + number, "the row has no tag; put it in the last column")
        self.tags = [self.model.tag_numbers.get(nfc(row[-1])) for row in rows]

    def revise(self, position: int, offered: list[tuple[int, float]]) -> list[tuple[int, float]]:
        return [candidate for candidate in offered if self.model.tag_of[candidate[0]] == self.tags[position]]
