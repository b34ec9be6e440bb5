"""An FST in OpenFst's text form, which pynini compiles five times faster than it adds arcs one by one."""

from __future__ import annotations

import math

from lexicon.base import processor

# A cost is written as a whole number of these, if it is between the two sizes and not near a tie in rounding.
UNITS = 1e13
SMALLEST, LARGEST = 1e-3, 1e5
NEARLY = 1e-9
ZERO, SPACE = b"0 "


class Listing:
    """Each cost is rounded to that many significant digits, and then to single precision."""

    def __init__(self, digits: int) -> None:
        self.digits = digits
        self.buffer = bytearray()
        self.size = 0

    def add_arc(self, source: int, target: int, word: int, label: int, cost: float) -> None:
        self._write_number(source)
        self._write_number(target)
        self._write_number(word)
        self._write_number(label)
        self._write_cost(cost)

    def add_loops(self, word: int, probabilities: dict[str, float], labels: dict[str, int]) -> None:
        """At state 0, for each label that has a probability, at a cost of its -ln."""
        for label, p in probabilities.items():
            if p > 0:
                self.add_arc(0, 0, word, labels[label], 0.0 - math.log(p))

    def add_final(self, state: int, cost: float) -> None:
        self._write_number(state)
        self._write_cost(cost)

    def _write_number(self, number: int) -> None:
        """One that is not negative, and a space."""
        digits = 1
        rest = number // 10
        while rest:
            digits += 1
            rest //= 10
        self._reserve(digits + 1)
        for at in range(self.size + digits - 1, self.size - 1, -1):
            self.buffer[at] = ZERO + number % 10
            number //= 10
        self.buffer[self.size + digits] = SPACE
        self.size += digits + 1

    def _write_cost(self, cost: float) -> None:
        """`format` took a tenth of all training. Whole units give the same single, away from a tie."""
        is_plain = SMALLEST < cost < LARGEST
        if is_plain and processor.single(cost * (1 - NEARLY)) == processor.single(cost * (1 + NEARLY)):
            self._write_number(int(cost * UNITS))
            self.size -= 1
            self._write(b"e-13\n")
        else:
            self._write(b"%.*g\n" % (self.digits, cost) if cost else b"0\n")

    def _write(self, data: bytes) -> None:
        self._reserve(len(data))
        processor.copy(self.buffer, self.size, data, 0, len(data))
        self.size += len(data)

    def _reserve(self, size: int) -> None:
        if self.size + size > len(self.buffer):
            self.buffer += bytes(self.size + size)

    def text(self) -> str:
        return self.buffer[: self.size].decode()
