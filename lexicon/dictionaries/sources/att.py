"""AT&T text, as `lt-print`, `hfst-fst2txt`, foma and `fstprint` write it.

A line is an arc (`source target input output [weight]`) or a final state (`state [weight]`). A line of `--`
separates two transducers. The first line of each begins with its start state.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import inf

from more_itertools import peekable

from lexicon.base.errors import LexiconError, Warn, quoted
from lexicon.base.patterns import pattern
from lexicon.base.symbols import EPSILON
from lexicon.dictionaries.sources.analysers import EPSILONS, Analyser, Section
from lexicon.dictionaries.sources.openfst import symbols_of_numbers
from lexicon.dictionaries.sources.union import Numbering
from lexicon.formats.sample import share
from lexicon.io.blocks import split_at_spaces

# This is epsilon only in a file that has no other spelling of it.
_GREEK_EPSILON = "ε"
# With this many other small Greek letters, an analyser is probably one of Greek.
_GREEK_LETTERS = 15
_ARC = pattern(r"\d+[\t ]+\d+[\t ]+.")
_FORMS = "in AT&T text, a line is `source target input output [weight]`, `state [weight]` or `--`"
_NO_OUTPUT = f"the arc has no output symbol; {_FORMS}"
# `lt-print` writes a line break in a symbol as it is, which cuts the arc's line after one of its tabs.
_BROKEN_ARC = pattern(r"\d+\t\d+\t(?:[^\t]+\t)?")


def looks_like_att(lines: Sequence[str]) -> bool:
    """Given a sample of a file's lines. A table may have some rows such as `1 1 NUM` too."""
    are_numbered = share(line[:1].isdecimal() for line in lines) > 0.5
    return are_numbered and share(bool(_ARC.match(line)) for line in lines) >= 0.1


class _AttReader:
    def __init__(self, name: str) -> None:
        self.name = name
        self.sections: list[Section] = []
        self.pairs: dict[tuple[str, str], int] = {}
        self.states = Numbering()
        # An acceptor's arcs have one symbol, so its fourth column is a weight.
        self.is_acceptor = False
        self.is_from_lt_print = False
        # The number of the first line that has an arc with one symbol.
        self.first_acceptor_line = 0

    def add_line(self, number: int, line: str) -> None:
        """Raise ValueError if the line is malformed."""
        if line == "--":
            self.states = Numbering()
            return
        cells = line.rstrip("\t").split("\t") if "\t" in line else split_at_spaces(line)
        cells[-1] = cells[-1].rstrip(" ") or cells[-1]  # a space alone is a symbol
        if not self.states:
            self.sections.append(Section())
        section = self.sections[-1]
        source = self._state(cells[0])
        if len(cells) <= 2:
            if _is_possible(cells[1:]):
                section.finals.add(source)
        else:
            self.is_from_lt_print = line.endswith("\t")
            self._add_arc(section, source, cells)
            if self.is_acceptor and not self.first_acceptor_line:
                self.first_acceptor_line = number
        section.states = len(self.states)

    def _add_arc(self, section: Section, source: int, cells: list[str]) -> None:
        if len(cells) == 3 and not self.is_acceptor:
            if any(not _is_number(output) for _, output in self.pairs):
                raise ValueError(_NO_OUTPUT)
            self.is_acceptor = True
        if self.is_acceptor and (len(cells) > 4 or not all(map(_is_number, cells[3:]))):
            raise ValueError(f"the arc has an output symbol, but an earlier arc has none; {_FORMS}")
        if len(cells) > 5 or not all(cells):
            raise ValueError(f"{quoted(' '.join(cells))} is not an arc; {_FORMS}")
        target = self._state(cells[1])
        if _is_possible(cells[4:]):
            pair = cells[2], cells[3] if len(cells) > 3 else "0"
            section.add_arc(source, self.pairs.setdefault(pair, len(self.pairs)), target)

    def _state(self, cell: str) -> int:
        if not cell.isdecimal():
            raise ValueError(f"{quoted(cell)} is not the number of a state; {_FORMS}")
        return self.states[cell]

    def symbol_pairs(self) -> list[tuple[str, str]]:
        # If most arcs have two numeric labels, an arc with one label has lost the other.
        labelled = share(
            given.isdecimal() and output.isdecimal() and output != "0" for given, output in self.pairs
        )
        if self.is_acceptor and labelled > 0.5:
            raise LexiconError(f"{self.name}:{self.first_acceptor_line}: {_NO_OUTPUT}")
        # An acceptor may have a weight on every arc.
        is_acceptor = self.is_acceptor or all(
            "." in output and _is_number(output) for _, output in self.pairs
        )
        pairs = [(given, given if is_acceptor else output) for given, output in self.pairs]
        symbols = {symbol for pair in pairs for symbol in pair}
        if all(map(str.isdecimal, symbols)) and any(len(symbol) > 1 for symbol in symbols):
            numbers = [(int(given[:9]), int(output[:9])) for given, output in pairs]
            return symbols_of_numbers(self.sections, numbers, self.name)
        if not EPSILONS.isdisjoint(symbols) or self._is_greek(symbols):
            return pairs
        empty = {_GREEK_EPSILON: EPSILON}
        return [(empty.get(given, given), empty.get(output, output)) for given, output in pairs]

    def _is_greek(self, symbols: set[str]) -> bool:
        is_greek = sum(len(symbol) == 1 and "α" <= symbol <= "ω" for symbol in symbols) > _GREEK_LETTERS
        if is_greek and self.is_from_lt_print:
            cause = "ε stands both for the Greek letter and for the empty symbol"
            raise LexiconError(f"{self.name}: {cause}; print the analyser with lt-print -H")
        return is_greek


def _is_number(cell: str) -> bool:
    try:
        float(cell)
    except ValueError:
        return False
    return True


def _is_possible(weights: list[str]) -> bool:
    """An infinite weight means that the arc does not exist, or that the state is not final."""
    for weight in weights:
        if not _is_number(weight):
            raise ValueError(f"{quoted(weight)} is not a weight; {_FORMS}")
    return not weights or float(weights[0]) != inf


def _with_whole_arcs(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Join the pieces of each broken arc, with a space in place of the line break."""
    remaining = peekable(lines)
    for number, line in remaining:
        while _BROKEN_ARC.fullmatch(line) and remaining.peek((0, ""))[1].startswith("\t"):
            next_number, rest = next(remaining)
            # If both symbols are line breaks, the line between them is blank, and has been left out.
            line += " " + "\t " * (next_number == number + 2 and line.count("\t") == 2) + rest
        yield number, line


def read_att(lines: Iterable[tuple[int, str]], name: str, warn: Warn) -> Analyser:
    reader = _AttReader(name)
    for number, line in _with_whole_arcs(lines):
        try:
            reader.add_line(number, line)
        except ValueError as fault:
            raise LexiconError(f"{name}:{number}: {fault}") from None
    sections = [section for section in reader.sections if section.sources or section.finals]
    for number, section in enumerate(sections, 1):
        if not section.finals:
            raise LexiconError(
                f"{name}: transducer {number} of this AT&T text has no final state; write the file again"
            )
        if dead_ends := section.states - len(section.finals.union(section.sources)):
            cause = f"{dead_ends} states have no arcs and are not final"
            warn(f"{name}: {cause}, so the file may be truncated; if so, write it again")
    return Analyser(sections, reader.symbol_pairs())
