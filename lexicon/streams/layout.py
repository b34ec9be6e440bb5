"""Which of a row's columns are the token and the tag. No other module assumes their places."""

from collections.abc import Sequence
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

    def has_tag(self, row: Sequence[str], inputs: int = 1) -> bool:
        """Whether a column follows the `inputs` that a model reads, of which the token is the first."""
        return len(row) > self.token + inputs


USUAL = Layout()
