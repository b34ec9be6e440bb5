"""The interface of a tokeniser."""

from unicodedata import category

from lexicon.text.tokenizer.segmentation import Segmentation

# A byte-order mark in the middle of a text is left from joining files, and divides like a space.
BYTE_ORDER_MARK = "\ufeff"
ZERO_WIDTH_JOINER = "\u200d"


def is_space(character: str) -> bool:
    return character.isspace() or character == BYTE_ORDER_MARK


def is_mark(character: str) -> bool:
    """Whether it is part of the character before it: an accent, a vowel sign, a joiner or a skin tone."""
    return category(character) in ("Mn", "Mc", "Me", "Cf") or "\U0001f3fb" <= character <= "\U0001f3ff"


class Tokenizer:
    # Whether CoNLL-U output has SpacesAfter and SpacesBefore.
    records_spacing = False

    def split(self, text: str, origin: int, is_sentence: bool) -> Segmentation:
        """The sentences of a paragraph that begins at the offset `origin`; just one, if `is_sentence`."""
        raise NotImplementedError

    def check(self, text: str) -> None:
        """Give any warning that `split` would give about this text."""

    def ends_surely(self, text: str) -> bool:
        """Whether this text ends a sentence so clearly that there is no need to wait for what follows."""
        return False

    def blanked(self, text: str) -> str:
        """Return the text with a byte-order mark in place of each character that this tokeniser ignores."""
        return text
