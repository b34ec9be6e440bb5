# cython: boundscheck=False, initializedcheck=False
"""The loops over CoNLL-U's lines. Compiled, they take a fifth of the time that splitting each line does."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence

from lexicon.base import processor
from lexicon.base.arrays import ints
from lexicon.io.cursor import Output
from lexicon.io.scans import count_lines

TAB, LF, SPACE, HASH, ZERO, NINE = b"\t\n #09"
_RANGE_OR_EMPTY_NODE = re.compile(rb"\d+[-.]\d+")


class _Line:
    """One line of some data, less any blanks at its end. Field k spans `starts[k]` to `starts[k + 1] - 1`."""

    def __init__(self, data: bytes, names: Sequence[str]) -> None:
        self.data = data
        self.width = len(names)
        self.form = names.index("form")
        self.id = names.index("id") if "id" in names else -1
        self.starts = ints(self.width + 2)
        self.stop = 0

    def advance(self) -> bool:
        """Move to the next line, from `begin` to `stop`. It has `count` fields."""
        if self.stop == len(self.data):
            return False
        text = self.data
        self.begin = self.stop
        self.starts[0] = self.begin
        end, tabs = processor.split_line(self.data, self.begin, self.starts)
        self.stop = end + 1
        while end > self.begin and (text[end - 1] == SPACE or text[end - 1] == TAB):
            end -= 1
            tabs -= text[end] == TAB
        self.count = tabs + 1 if end > self.begin else 0
        if self.count <= self.width:
            self.starts[tabs + 1] = end + 1
        return True

    def is_word(self) -> bool:
        """Whether it has a whole number for an ID, and a form."""
        if self.count != self.width:
            return False
        if self.id >= 0:
            if self.starts[self.id + 1] == self.starts[self.id] + 1:
                return False
            for at in range(self.starts[self.id], self.starts[self.id + 1] - 1):
                if not ZERO <= self.data[at] <= NINE:
                    return False
        elif self.data[self.begin] == HASH and self.data[self.begin + 1] == SPACE:
            return False
        at = self.starts[self.form]
        while self.data[at] == SPACE:
            at += 1
        return self.data[at] != TAB and self.data[at] != LF

    def gives_no_row(self) -> bool:
        """Whether it is a comment, a multiword range or an empty node."""
        if self.data[self.begin] == HASH:
            return True
        if self.count != self.width or self.id < 0:
            return False
        return bool(
            _RANGE_OR_EMPTY_NODE.fullmatch(self.data, self.starts[self.id], self.starts[self.id + 1] - 1)
        )


def word_rows(
    data: bytes, first_line: int, names: Sequence[str], columns: Sequence[int]
) -> tuple[bytes, array[int]]:
    """Each word's form and those columns, and each row's line. ValueError has the number of a bad line.

    The file's columns have those names. One that it lacks is -1, and reads as `_`.
    """
    wanted = array("i", columns)
    line = _Line(data, names)
    output = Output(len(data))
    numbers = array("q", [0]) * count_lines(data)
    view = numbers
    count = 0
    number = first_line
    while line.advance():
        if line.is_word() or not line.count:
            if line.count:
                output.copy(data, line.starts[line.form], line.starts[line.form + 1] - 1)
                for k in range(len(wanted)):
                    if wanted[k] < 0 or line.starts[wanted[k]] + 1 == line.starts[wanted[k] + 1]:
                        output.write(b"\t_")
                    else:
                        output.add(TAB)
                        output.copy(data, line.starts[wanted[k]], line.starts[wanted[k] + 1] - 1)
            output.add(LF)
            view[count] = number
            count += 1
        elif not line.gives_no_row():
            raise ValueError(number)
        number += 1
    return output.take(), numbers[:count]


def filled(data: bytes, rows: bytes, tagged: bytes, names: Sequence[str], columns: Sequence[int]) -> bytes:
    """The lines that gave `rows`. Where `tagged` has changed a row, its last fields go into those columns.

    If `tagged` is cut short, so are they.
    """
    runs = _runs(columns)
    parts = len(columns)
    starts = ints(parts + 1)
    line = _Line(data, names)
    output = Output(len(data) + len(tagged))
    is_whole = count_lines(rows) == count_lines(tagged)
    before = after = 0
    while (is_whole or after < len(tagged)) and line.advance():
        if line.count and not line.is_word():
            output.copy(data, line.begin, line.stop)
            continue
        before_end = processor.find(rows, LF, before, len(rows))
        after_end = processor.find(tagged, LF, after, len(tagged))
        if before_end - before == after_end - after and rows[before:before_end] == tagged[after:after_end]:
            output.copy(data, line.begin, line.stop)
        else:
            starts[parts] = after_end + 1
            for part in range(parts - 1, -1, -1):
                starts[part] = processor.find_from_end(tagged, TAB, 1, after, starts[part + 1] - 1) + 1
            copied = line.begin
            for run in range(0, len(runs), 3):
                column, part, count = runs[run], runs[run + 1], runs[run + 2]
                output.copy(data, copied, line.starts[column])
                output.copy(tagged, starts[part], starts[part + count] - 1)
                copied = line.starts[column + count] - 1
            output.copy(data, copied, line.stop)
        before = before_end + 1
        after = after_end + 1
    return output.take()


def _runs(columns: Sequence[int]) -> array[int]:
    """Group the parts that go into adjacent columns. Each run has its first column, first part and length.

    Copying a run at once saves a twentieth of the instructions of `tag` on CoNLL-U.
    """
    runs: list[list[int]] = []
    for column in sorted(set(columns) - {-1}):
        part = columns.index(column)
        if runs:
            first_column, first_part, count = last = runs[len(runs) - 1]
            if (column, part) == (first_column + count, first_part + count):
                last[2] += 1
                continue
        runs.append([column, part, 1])
    return array("i", [number for run in runs for number in run])
