"""Lines that are no rows, such as comments and markup. They skip parsing, and return in the output."""

from collections import deque
from collections.abc import Iterable, Sequence

from lexicon.base import limits
from lexicon.base.errors import LexiconError

# A line's number and its text.
Aside = tuple[int, bytes]


class Asides:
    """Those of one file that no batch has taken yet. A tool that prints no rows has no need to keep them."""

    def __init__(self, name: str, are_kept: bool, rows_are_numbered: bool) -> None:
        self.name = name
        self.waiting: deque[Aside] = deque(maxlen=None if are_kept else 0)
        # Whether the user has said that the first column is no token.
        self.rows_are_numbered = rows_are_numbered

    def add(self, line: int, text: bytes) -> None:
        self.waiting.append((line, text))
        if len(self.waiting) > limits.ASIDES:
            raise LexiconError(
                f"{self.name}:{self.waiting[0][0]}: over {limits.ASIDES} lines of markup or comments "
                "in one sentence; end each sentence with </s> or an empty line"
            )

    def take(self, last_line: float) -> list[Aside]:
        taken = []
        while self.waiting and self.waiting[0][0] <= last_line:
            taken.append(self.waiting.popleft())
        return taken


def merged(output: bytes, lines: Iterable[int], asides: Sequence[Aside]) -> bytes:
    """Rows that came from those lines, with the asides among them. One replaces the empty row of its line."""
    waiting = deque(asides)
    result = []
    for line, row in zip(lines, output.split(b"\n")[:-1]):
        while waiting and waiting[0][0] < line:
            result.append(waiting.popleft()[1])
        result.append(waiting.popleft()[1] if waiting and waiting[0][0] == line else row)
    return b"\n".join([*result, b""])
