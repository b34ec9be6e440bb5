"""Comments and markup. These lines are not parsed as rows, and they return unchanged in the output."""

from collections import deque
from collections.abc import Iterable, Sequence

from lexicon.base import limits
from lexicon.base.errors import LexiconError

# A line's number and its text.
PassthroughLine = tuple[int, bytes]


class Passthrough:
    """The lines of one file that are waiting for a batch. They are kept only if the tool prints its rows."""

    def __init__(self, name: str, are_kept: bool, rows_are_numbered: bool) -> None:
        self.name = name
        self.waiting: deque[PassthroughLine] = deque(maxlen=None if are_kept else 0)
        # Whether the user has said that the first column is no token.
        self.rows_are_numbered = rows_are_numbered

    def add(self, line: int, text: bytes) -> None:
        self.waiting.append((line, text))
        if len(self.waiting) > limits.PASSTHROUGH_LINES:
            raise LexiconError(
                f"{self.name}:{self.waiting[0][0]}: over {limits.PASSTHROUGH_LINES} lines of markup or "
                "comments in one sentence; end each sentence with </s> or an empty line"
            )

    def take(self, last_line: float) -> list[PassthroughLine]:
        taken = []
        while self.waiting and self.waiting[0][0] <= last_line:
            taken.append(self.waiting.popleft())
        return taken


def merged(output: bytes, lines: Iterable[int], passthrough: Sequence[PassthroughLine]) -> bytes:
    """Put the pass-through lines back among the output rows, which came from those line numbers.

    A line such as `</s>`, which was read as an empty row, replaces that row.
    """
    waiting = deque(passthrough)
    result = []
    for line, row in zip(lines, output.split(b"\n")[:-1]):
        while waiting and waiting[0][0] < line:
            result.append(waiting.popleft()[1])
        result.append(waiting.popleft()[1] if waiting and waiting[0][0] == line else row)
    return b"\n".join([*result, b""])
