"""Maps offsets in the text that was extracted from markup back to offsets in the source file."""

from collections import deque


class SourceMap:
    """Look offsets up in rising order, because earlier parts of the map are forgotten."""

    def __init__(self) -> None:
        # For each stretch of text: its start and its end, and the same in the source.
        self.stretches: deque[tuple[int, int, int, int]] = deque()

    def add(self, start: int, end: int, source_start: int, source_end: int) -> None:
        """If the lengths differ, as for `&amp;`, each character stands for all of that part of the source."""
        self.stretches.append((start, end, source_start, source_end))

    def forget_before(self, offset: int) -> None:
        while self.stretches and self.stretches[0][1] <= offset:
            self.stretches.popleft()

    def locate(self, start: int, end: int) -> tuple[int, int]:
        """The source offsets of a token."""
        self.forget_before(start)
        first, last, source_first, source_last = self.stretches[0]
        source_start = source_first + (start - first if last - first == source_last - source_first else 0)
        self.forget_before(end - 1)
        first, last, source_first, source_last = self.stretches[0]
        source_end = source_last - (last - end if last - first == source_last - source_first else 0)
        return source_start, source_end
