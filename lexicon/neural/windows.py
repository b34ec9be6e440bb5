"""Cuts a sentence that is too long for the encoder into overlapping windows, and batches windows."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

# A window gives this fraction of its room to the context on each side.
CONTEXT_ONE_IN = 8

# The most pieces in a batch of windows, including the padding.
BATCH_PIECES = 1024
# The most padding in a batch. It takes about as long to encode this many pieces as to start another batch.
BATCH_PADDING = 24


class Window(NamedTuple):
    """Positions in the sentence. Each word of a sentence is in the `core` of exactly one window."""

    # All the words that the encoder reads.
    words: range
    # The words that take their scores from this window. The others are only context.
    core: range

    @property
    def core_in_words(self) -> slice:
        return slice(self.core.start - self.words.start, self.core.stop - self.words.start)


def split_windows(sizes: Sequence[int], room: int) -> Iterator[Window]:
    """`sizes` has each word's number of pieces, which is at most half of `room`."""
    if sum(sizes) <= room:
        yield Window(range(len(sizes)), range(len(sizes)))
        return
    context = room // CONTEXT_ONE_IN
    start = 0
    while start < len(sizes):
        stop = start + _fitting(sizes, range(start, len(sizes)), room - 2 * context)
        before = _fitting(sizes, range(start - 1, -1, -1), context)
        after = _fitting(sizes, range(stop, len(sizes)), context)
        yield Window(range(start - before, stop + after), range(start, stop))
        start = stop


def _fitting(sizes: Sequence[int], positions: range, room: int) -> int:
    """How many of the words at these positions, taken in order, fit into the room."""
    for count, position in enumerate(positions):
        room -= sizes[position]
        if room < 0:
            return count
    return len(positions)


def batch_windows(lengths: Sequence[int]) -> Iterator[list[int]]:
    """Group the numbers of windows that have similar lengths in pieces, so that little padding is needed."""
    batch: list[int] = []
    padding = 0
    for number in sorted(range(len(lengths)), key=lengths.__getitem__, reverse=True):
        if batch:
            longest = lengths[batch[0]]
            padding += longest - lengths[number]
            if padding > BATCH_PADDING or longest * (len(batch) + 1) > BATCH_PIECES:
                yield batch
                batch, padding = [], 0
        batch.append(number)
    if batch:
        yield batch
