"""The interface of a tokeniser, and the tokens that it returns."""

from __future__ import annotations

from unicodedata import category

# A byte-order mark in the middle of a text is left from joining files, and divides like a space.
BYTE_ORDER_MARK = "\ufeff"
ZERO_WIDTH_JOINER = "\u200d"


def is_space(character: str) -> bool:
    return character.isspace() or character == BYTE_ORDER_MARK


def is_mark(character: str) -> bool:
    """Whether it is part of the character before it: an accent, a vowel sign, a joiner or a skin tone."""
    return category(character) in ("Mn", "Mc", "Me", "Cf") or "\U0001f3fb" <= character <= "\U0001f3ff"


class Token:
    """A stretch of text, from `start` to `end`. `form` is that text, with any white space in it tidied.

    `words` is empty, unless it is a multiword token, such as French `du` for `de le`.
    """

    def __init__(self) -> None:
        """Use `new_token`, which compiled code can call without boxing its numbers."""
        self.form = ""
        self.start = self.end = 0
        self.space_after = True
        self.words: tuple[str, ...] = ()


def new_token(form: str, start: int, end: int, space_after: bool) -> Token:
    token = Token.__new__(Token)
    token.form = form
    token.start = start
    token.end = end
    token.space_after = space_after
    token.words = ()
    return token


def word_columns(sentence: list[Token]) -> tuple[list[str], list[int], list[int]]:
    """The forms, the starts and the ends of a sentence's words."""
    forms, starts, ends = [], [], []
    for token in sentence:
        for form in token.words or (token.form,):
            forms.append(form)
            starts.append(token.start)
            ends.append(token.end)
    return forms, starts, ends


class Tokenizer:
    # Whether CoNLL-U output has SpacesAfter and SpacesBefore.
    records_spacing = False

    def split(self, text: str, origin: int, is_sentence: bool) -> list[list[Token]]:
        """The sentences of a paragraph that begins at the offset `origin`; just one, if `is_sentence`."""
        raise NotImplementedError

    def ends_surely(self, text: str) -> bool:
        """Whether this text ends a sentence so clearly that there is no need to wait for what follows."""
        return False

    def blanked(self, text: str) -> str:
        """Return the text with a byte-order mark in place of each character that this tokeniser ignores."""
        return text
