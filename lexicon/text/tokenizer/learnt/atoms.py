# cython: boundscheck=False, initializedcheck=False
"""A text as atoms: runs of digits, runs of one script's letters, and single other characters.

In a script that has no spaces, each letter is an atom. Marks stay with the character that they are on.
"""

from lexicon.base import processor
from lexicon.base.arrays import ints
from lexicon.text.tokenizer.learnt import characters, hashing
from lexicon.text.tokenizer.learnt.characters import Characters

# The number of blank atoms on each side of the text, so that a feature needs no bounds check.
PADDING = 4
# A run's shape tells lengths apart up to this.
LONG_RUN = 5
LINE_FEED, CARRIAGE_RETURN, ZERO_WIDTH_JOINER = 10, 13, 0x200D


class Atoms:
    """The atoms are numbered from PADDING up to `stop`. Each has:

    start, end      its place in the text
    spaced          whether white space comes before it
    hash            a hash of its text, folded
    shape           a run's script, case and length; any other atom's hashed
    coarse          its script or category, and whether it begins with a capital
    is_capital      whether it does
    is_small        whether it begins with a small letter
    kind            its hash if it is punctuation or a symbol, and otherwise just whether it is a number
    """

    def __init__(self, characters: Characters) -> None:
        self.characters = characters
        # Version 1 keeps a joined emoji in one atom. Later versions have a rule for that instead.
        self.follows_joiners = True
        self.codes = processor.characters("", None)
        self._reserve(256)

    def _reserve(self, size: int) -> None:
        self.start = ints(size)
        self.end = ints(size)
        self.spaced = ints(size, 1)
        self.hash = ints(size)
        self.shape = ints(size)
        self.coarse = ints(size)
        self.kind = ints(size)
        self.is_capital = ints(size)
        self.is_small = ints(size)

    def read(self, text: str) -> None:
        size = len(text)
        if size + 2 * PADDING > len(self.start):
            self._reserve(2 * (size + PADDING))
        self.text = text
        self.codes = processor.characters(text, self.codes)
        self.stop = PADDING
        table = self.characters
        at = 0
        while at < size:
            record = self._record(at)
            at = at + 1 if table.kind[record] == characters.SPACE else self._add(at, record)
        for atom in range(self.stop, self.stop + PADDING):
            self.hash[atom] = self.shape[atom] = self.coarse[atom] = self.is_capital[atom] = 0
            self.spaced[atom] = 1

    def _record(self, at: int) -> int:
        """The record of the character at this offset. A new character may replace the table's arrays."""
        return self.characters.record_of[ord(self.codes[at])] or self.characters.record(self.codes[at])

    def _add(self, start: int, first: int) -> int:
        """Add the atom that begins there, with a character whose record is `first`. Return its end."""
        table = self.characters
        kind = table.kind[first]
        is_run = kind == characters.DIGIT or (kind == characters.LETTER and not table.stands_alone[first])
        hashed = table.hash[first]
        length = 1
        case = table.case[first]
        at = start + 1
        if (
            is_run and "A" <= self.codes[start] <= "z"
        ):  # this loop is three times as fast as the general one below
            while "a" <= self.codes[at] <= "z":
                hashed = (hashed * characters.BASE + ord(self.codes[at])) & characters.MASK
                at += 1
            length = at - start
            case = characters.SMALL if length > 1 else case
        while self.codes[at] != " ":
            record = self._record(at)
            if is_run and table.group[record] == table.group[first]:
                if case == characters.SMALL and table.case[record] == characters.CAPITAL:
                    break
                case = table.case[record]
                length += 1
            elif table.kind[record] != characters.MARK and not self._is_joined(at, record):
                break
            hashed = (hashed * table.power[record] + table.hash[record]) & characters.MASK
            at += 1
        atom = self.stop
        self.stop += 1
        self.start[atom] = start
        self.end[atom] = at
        self.hash[atom] = hashed
        self.is_capital[atom] = table.case[first] == characters.CAPITAL
        self.is_small[atom] = table.case[first] == characters.SMALL
        self.coarse[atom] = table.group[first] ^ self.is_capital[atom]
        if kind == characters.OTHER:
            self.shape[atom] = self.kind[atom] = hashed
        else:
            self.kind[atom] = kind == characters.DIGIT
            self.shape[atom] = hashing.mix(self.coarse[atom], case * (LONG_RUN + 1) + min(length, LONG_RUN))
        self.spaced[atom] = atom == PADDING or (self.end[atom - 1] < start and not self._is_wrapped(atom))
        return at

    def _is_joined(self, at: int, record: int) -> bool:
        """Whether the character there is the next part of a composite emoji."""
        follows_joiner = self.follows_joiners and ord(self.codes[at - 1]) == ZERO_WIDTH_JOINER
        return follows_joiner and self.characters.kind[record] == characters.OTHER

    def _is_wrapped(self, atom: int) -> bool:
        """Whether only a line break comes before it, beside a script with no spaces: that is no space."""
        table = self.characters
        if not table.unspaced_scripts:
            return False
        for at in range(self.end[atom - 1], self.start[atom]):
            code = ord(self.codes[at])
            if code != LINE_FEED and code != CARRIAGE_RETURN:
                return False
        before = self._record(self.start[atom - 1])
        after = self._record(self.start[atom])
        return bool(table.stands_alone[before] or table.stands_alone[after])

    def has_unspaced_script(self, first: int, stop: int) -> bool:
        table = self.characters
        while first < stop and not table.stands_alone[self._record(self.start[first])]:
            first += 1
        return first < stop

    def ending(self, atom: int, letters: int) -> int:
        """A hash of its last few letters, with their marks."""
        table = self.characters
        at = self.end[atom]
        while letters and at > self.start[atom]:
            at -= 1
            record = self._record(at)
            letters -= table.kind[record] != characters.MARK
        hashed = 0
        while at < self.end[atom]:
            record = self._record(at)
            hashed = (hashed * table.power[record] + table.hash[record]) & characters.MASK
            at += 1
        return hashed

    def group(self, atom: int) -> int:
        """Its script or category, whatever its case, which is the lowest bit of `coarse`."""
        return self.coarse[atom] >> 1

    def punctuation_bit(self, atom: int) -> int:
        """A bit that stands for this punctuation mark or symbol, or 0 for any other atom."""
        return 1 << self.hash[atom] % 31 if self.shape[atom] == self.hash[atom] else 0

    def extended(self, hashed: int, atom: int) -> int:
        """The hash of some atoms, given that of all before the last."""
        return hashing.mix(hashed, self.hash[atom] ^ self.spaced[atom])

    def has_gaps(self, first: int, stop: int) -> bool:
        """Whether there is white space between any of these atoms."""
        while first + 1 < stop and self.end[first] == self.start[first + 1]:
            first += 1
        return first + 1 < stop

    def form(self, first: int, stop: int) -> str:
        """The text of some atoms, with one plain space for each gap that has white space."""
        pieces = []
        begin = self.start[first]
        for atom in range(first + 1, stop):
            if self.end[atom - 1] < self.start[atom]:
                pieces.append(self.text[begin : self.end[atom - 1]])
                if self.spaced[atom]:
                    pieces.append(" ")
                begin = self.start[atom]
        return "".join(pieces) + self.text[begin : self.end[stop - 1]]
