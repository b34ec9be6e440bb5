# cython: boundscheck=False, initializedcheck=False
"""Finds the few places in a text where a pattern could match, which is many times faster than searching."""

from lexicon.text.tokenizer.boundaries import Boundaries
from lexicon.text.tokenizer.version3.characters import TERMINATOR, compiled

# A `CharacterSet` remembers its answers for the code points below this.
REMEMBERED = 0x10000
UNASKED, OUTSIDE, INSIDE = 0, 1, 2
# For each ASCII character, whether a rule about sentences, quotations or lists can begin or end with it.
_IS_ASCII_MARK = bytes([chr(code) in ".!?;:=<^-\"'()[]{}*+" for code in range(128)])


class CharacterSet:
    """The characters that a pattern matches. The pattern is tried only once on each character."""

    def __init__(self, source: str) -> None:
        self.pattern = compiled(source)
        self.answers = bytearray(REMEMBERED)

    def has(self, character: str) -> bool:
        code = ord(character)
        if code >= REMEMBERED:
            return self.pattern.match(character) is not None
        if self.answers[code] == UNASKED:
            self.answers[code] = INSIDE if self.pattern.match(character) else OUTSIDE
        return self.answers[code] == INSIDE

    def has_at(self, text: str, at: int) -> bool:
        """Whether the character at that offset is in the set. False if the offset is outside the text."""
        return 0 <= at < len(text) and self.has(text[at])

    def skip(self, text: str, at: int, most: int) -> int:
        """Return the offset after the run of these characters that begins here, of up to `most` of them."""
        limit = min(at + most, len(text))
        while at < limit and self.has(text[at]):
            at += 1
        return at

    def has_any_past_ascii(self, text: str) -> bool:
        """Whether the text has one of these characters, apart from ASCII ones."""
        for character in text:  # noqa: SIM110, since a plain loop compiles to faster code
            if character >= "\x80" and self.has(character):
                return True
        return False


TERMINATORS = CharacterSet(TERMINATOR)
WORD_CHARACTERS = CharacterSet(r"\w")


def punctuation(boundaries: Boundaries) -> list[int]:
    """The offsets of the ASCII marks that matter to a sentence, and of all other marks and symbols."""
    text = boundaries.characters
    is_ascii_mark = _IS_ASCII_MARK
    found = []
    for at in range(len(boundaries.text)):
        character = text[at]
        if character < "\x80":
            if is_ascii_mark[ord(character)]:
                found.append(at)
        elif not (character.isalnum() or character.isspace()):
            found.append(at)
    return found


def character_at(text: str, at: int) -> str:
    """The character at that offset, or a space if the offset is outside the text."""
    return text[at] if 0 <= at < len(text) else " "


def skip_spaces(text: str, at: int) -> int:
    while at < len(text) and text[at].isspace():
        at += 1
    return at
