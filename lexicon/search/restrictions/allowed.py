"""Candidates cut down to the tags that the user permits each token."""

from lexicon.base.errors import RowError, Warn, quoted
from lexicon.base.memo import memoized
from lexicon.base.symbols import nfc
from lexicon.io.cursor import Cursor
from lexicon.io.layout import Layout
from lexicon.search.candidates import Candidates, Revised
from lexicon.search.restrictions import Permitted
from lexicon.tags.labels import LabelSet
from lexicon.tags.tag_lists import parse_tags


class AllowedTags(Revised):
    """If the model offers none of a token's tags, the user overrules it, and the context chooses."""

    def __init__(self, source: Candidates, labels: LabelSet, permitted: Permitted) -> None:
        super().__init__(source)
        self.labels = labels
        self.permitted = permitted

    def prepare(self, cursor: Cursor) -> None:
        self.tags = self.permitted(cursor)

    def revise(self, position: int, offered: list[tuple[int, float]]) -> list[tuple[int, float]]:
        tags, tag_of = self.tags[position], self.labels.tag_of
        if not tags:
            return offered
        kept = [(label, cost) for label, cost in offered if tag_of[label] in tags]
        return kept or [(label, 0.0) for tag in sorted(tags) for label in self.labels.stand_ins[tag]]


class AllowedColumn:
    """The `Permitted` of a column of the input, whose cells are like `NN|VB`."""

    def __init__(self, column: int, labels: LabelSet, warn: Warn) -> None:
        self.column = column
        self.meanings = labels.meanings
        self.is_joint = labels.parts > 1
        self.warn_once = memoized(warn)
        self.tags_in = memoized(self._tags_in)

    def _tags_in(self, field: str) -> frozenset[int]:
        tags = parse_tags(field)
        if self.is_joint and tags and field in self.meanings:  # such as FEATS, whose | is no 'or'
            return self.meanings[field]
        unknown = [tag for tag in tags if tag not in self.meanings]
        escape = "write a | inside a tag as \\|"
        if tags and unknown == tags:
            advice = f"check --allowed, put _ for any, and {escape}"
            raise ValueError(f"the model has no tag {quoted(tags[0])}; {advice}")
        if len(tags) > 1 and field in self.meanings:
            self.warn_once(f"--allowed reads | as 'or', though the model has tags with it; {escape}")
        for tag in unknown:
            self.warn_once(f"the model has no tag {quoted(tag)}, so --allowed passes over it")
        return frozenset().union(*(self.meanings.get(tag, ()) for tag in tags))

    def __call__(self, cursor: Cursor) -> list[frozenset[int]]:
        permitted = []
        for number, row in enumerate(cursor.rows()):
            try:
                permitted.append(self.tags_in(row[self.column] if self.column < len(row) else ""))
            except ValueError as cause:
                raise RowError(cursor.first_row + number, str(cause)) from None
            if self.column >= len(row):
                advice = "check --allowed"
                self.warn_once(f"a row has no column {self.column + 1}, so any tag is allowed; {advice}")
        return permitted


class GivenTags(Revised):
    """Just the row's own tag, where the model offers it. The model reads `inputs` columns before that."""

    def __init__(self, source: Candidates, labels: LabelSet, layout: Layout, inputs: int) -> None:
        super().__init__(source)
        self.labels = labels
        self.layout = layout
        self.inputs = inputs

    def prepare(self, cursor: Cursor) -> None:
        rows = cursor.rows()
        for number, row in enumerate(rows):
            if not self.layout.has_tag(len(row), self.inputs):
                raise RowError(cursor.first_row + number, "the row has no tag; put it in the last column")
        self.tags = [self.labels.tag_numbers.get(nfc(self.layout.tag_of(row))) for row in rows]

    def revise(self, position: int, offered: list[tuple[int, float]]) -> list[tuple[int, float]]:
        return [(label, cost) for label, cost in offered if self.labels.tag_of[label] == self.tags[position]]
