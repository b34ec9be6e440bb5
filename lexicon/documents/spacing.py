"""Builds running text from the character data of markup, with tidy white space between the words."""

import re
from enum import IntEnum

from lexicon.documents.source_map import SourceMap

# Words with single spaces between them, which are copied as they are; or a run of other white space.
_PART = re.compile(r"(?P<words>[^ \t\r\n]+(?: [^ \t\r\n]+)*)|[ \t\r\n]+")
_LINE_END = re.compile(r"\r\n?|\n")
# A letter, a hyphen, and a letter or a digit. `CleaningTokenizer` looks for the same around a line end.
_HYPHEN_IN_WORD = re.compile(r"[^\W\d_][-‐][^\W_]")


class Gap(IntEnum):
    """What comes between two words. If several gaps meet, the widest of them is used."""

    NONE = 0
    # A space between a lower-case letter and a capital, or between a letter and a digit. Otherwise nothing.
    IF_UNLIKE = 1
    # A space between two letters or digits, but nothing before or after punctuation.
    IF_WORDS = 2
    SPACE = 3
    NEW_LINE = 4
    EMPTY_LINE = 5


_GAP_TEXT = {Gap.SPACE: " ", Gap.NEW_LINE: "\n", Gap.EMPTY_LINE: "\n\n"}


class TextBuilder:
    """A gap is written only when the next word arrives, so no block begins or ends with white space."""

    def __init__(self, source_map: SourceMap | None, dehyphenates: bool) -> None:
        self.source_map = source_map
        self.dehyphenates = dehyphenates
        # The text that has not been taken yet, and the length of all the text so far.
        self.pending: list[str] = []
        self.size = 0
        # The block's last two characters. This is empty at the start of a block.
        self.ending = ""
        self.gap = Gap.NONE
        # The number of line ends in the source since the last word or tag.
        self.line_ends = 0
        # Whether the next text continues the last word, whatever white space comes before it.
        self.joins = False

    def add_gap(self, gap: Gap) -> None:
        self.gap = max(self.gap, gap)

    def add_text(self, text: str, source_start: int, source_end: int, widest_gap: Gap) -> None:
        """Unless the text is an entity's, it is as long as its part of the source."""
        is_literal = source_end - source_start == len(text)
        for part in _PART.finditer(text):
            if not part["words"]:
                self.line_ends += len(_LINE_END.findall(part[0]))
                self.add_gap(Gap(min(Gap.SPACE + self.line_ends, widest_gap)))
            elif is_literal:
                self._add_words(part[0], source_start + part.start(), source_start + part.end(), widest_gap)
            else:
                self._add_words(part[0], source_start, source_end, widest_gap)

    def _add_words(self, words: str, source_start: int, source_end: int, widest_gap: Gap) -> None:
        if self.ending and (gap := self._gap_before(words[0], widest_gap)):
            self.pending.append(gap)
            self.size += len(gap)
        if self.source_map is not None:
            self.source_map.add(self.size, self.size + len(words), source_start, source_end)
        self.pending.append(words)
        self.size += len(words)
        self.ending = (self.ending + words[-2:])[-2:]
        self.gap, self.line_ends, self.joins = Gap.NONE, 0, False

    def _gap_before(self, following: str, widest_gap: Gap) -> str:
        if self.joins:
            # The tokeniser decides whether to remove a hyphen, but only if a line end follows it.
            may_dehyphenate = self.dehyphenates and widest_gap >= Gap.NEW_LINE
            return "\n" if may_dehyphenate and _HYPHEN_IN_WORD.match(self.ending + following) else ""
        last = self.ending[-1]
        if self.gap in (Gap.IF_UNLIKE, Gap.IF_WORDS) and last.isalnum() and following.isalnum():
            is_capital = last.islower() and following.isupper()
            are_unlike = is_capital or last.isdigit() != following.isdigit()
            return " " if are_unlike or self.gap is Gap.IF_WORDS else ""
        return _GAP_TEXT.get(self.gap, "")

    def take(self, ends_block: bool) -> str:
        text, self.pending = "".join(self.pending), []
        if ends_block:
            self.ending = ""
        return text
