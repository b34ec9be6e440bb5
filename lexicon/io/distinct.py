"""Numbers the distinct lines of a stream, so that each is parsed once however often it comes."""

from __future__ import annotations

from array import array

from lexicon.base import processor
from lexicon.base.arrays import doubles, ints, more_doubles
from lexicon.base.indexes import SpanIndex
from lexicon.io.scans import count_lines

LF = 10


class DistinctLines:
    def __init__(self) -> None:
        self.index = SpanIndex()
        self.counts = doubles(1024)

    def number(self, data: bytes) -> tuple[array[int], list[bytes]]:
        """Each line's number, and the lines that are new, which get the next numbers in turn."""
        numbers = ints(count_lines(data))
        view = numbers
        fresh = []
        begin = 0
        for row in range(len(numbers)):
            end = processor.find(data, LF, begin, len(data))
            number = self.index.get(data, begin, end)
            if number < 0:
                number = self.index.size
                self.index.put(data, begin, end, number)
                fresh.append(data[begin:end])
                if number == len(self.counts):
                    self.counts = more_doubles(self.counts, 2 * number)
            self.counts[number] += 1
            view[row] = number
            begin = end + 1
        return numbers, fresh

    def totals(self) -> list[int]:
        """How often each line has come, by its number."""
        return [int(self.counts[number]) for number in range(self.index.size)]
