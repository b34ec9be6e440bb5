"""Which of a row's columns are the token and the tag. No other module assumes their places."""

from typing import NamedTuple

LAST = -1


class Layout(NamedTuple):
    """Indexes into a row's fields, from 0. The columns between the two are the token's *extras*."""

    token: int = 0
    tag: int = LAST

    @property
    def gold(self) -> int:
        """In rows that a tagger has been over, the tag that they came with. `tag` is then the tagger's."""
        return self.tag - 1

    def extras(self, row: tuple[str, ...]) -> tuple[str, ...]:
        return row[self.token + 1 : self.tag]

    def after_token(self, row: tuple[str, ...]) -> tuple[str, ...]:
        """The extras of a row that has no tag."""
        return row[self.token + 1 :]

    def width(self, inputs: int) -> int:
        """That of rows which end with the `inputs` that a model reads, the token first."""
        return self.token + inputs

    def has_tag(self, width: int, inputs: int = 1) -> bool:
        """Whether rows of that width go on after those inputs."""
        return width > self.width(inputs)


USUAL = Layout()
