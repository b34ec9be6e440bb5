"""Which of a row's columns are the token and the tag. No other module assumes their places."""

from collections.abc import Sequence
from typing import NamedTuple

from lexicon.base.symbols import JOINT

LAST = -1


class Layout(NamedTuple):
    """Indexes into a row's fields, from 0. The columns between the two are the token's *extras*."""

    token: int = 0
    # Only a tool that reads the tag alone may move it.
    tag: int = LAST
    # How many columns the tag takes. Those of a joint tag are the last.
    parts: int = 1

    def tag_of(self, row: Sequence[str]) -> str:
        return row[self.tag] if self.parts == 1 else JOINT.join(self.parts_of(row))

    def parts_of(self, row: Sequence[str]) -> list[str]:
        return [part or "_" for part in row[-self.parts :]]

    def gold_of(self, row: Sequence[str]) -> str:
        """In rows that a tagger has been over, the tag that they came with. `tag_of` is then the tagger's."""
        return self.tag_of(row[: -self.parts])

    def extras(self, row: tuple[str, ...]) -> tuple[str, ...]:
        return row[self.token + 1 : -self.parts]

    def after_token(self, row: tuple[str, ...]) -> tuple[str, ...]:
        """The extras of a row that has no tag."""
        return row[self.token + 1 :]

    def width(self, inputs: int) -> int:
        """That of rows which end with the `inputs` that a model reads, the token first."""
        return self.token + inputs

    def has_tag(self, width: int, inputs: int = 1) -> bool:
        """Whether rows of that width go on after those inputs."""
        return width >= self.width(inputs) + self.parts


USUAL = Layout()
