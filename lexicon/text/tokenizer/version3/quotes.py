"""Decides which quotation marks and brackets open and which close.

A quotation mark is judged by its position, because “ opens a quotation in English and closes one in German.
"""

from unicodedata import category

from lexicon.text.tokenizer.version3 import scanning
from lexicon.text.tokenizer.version3.characters import EYES, LETTER, TERMINATOR, compiled
from lexicon.text.tokenizer.version3.scanning import CharacterSet

_QUOTES_AND_BRACKETS = CharacterSet(r"[\p{Quotation_Mark}\p{Ps}\p{Pe}¿¡]")
# The exceptions among those: an apostrophe inside a word, and the mouth of an emoticon.
_NOT_A_MARK = compiled(rf".(?<={LETTER}['’](?=\w)|\p{{Hebrew}}\"(?=\w)|{EYES}[()]{{1,8}}(?![^\s()]))")
# What may follow a closing quotation mark, besides a single full stop.
_AFTER_QUOTE = CharacterSet(rf"[\s\p{{Pe}}\p{{Pd}}\p{{Term}}{TERMINATOR}--[.…]]")
# The marks that may close each quotation mark.
_CLOSERS = {"«": "»", "»": "«»", "‹": "›", "›": "‹›", "“": "”", "„": "“”", "”": "”", "‘": "’'", "‚": "‘’"}
# A mark that is still open after this many later ones have opened is forgotten.
DEEPEST = 8


class Marks:
    """The offsets of the opening and the closing marks in a text."""

    def __init__(self) -> None:
        self.opening: set[int] = set()
        self.closing: set[int] = set()
        # The straight quotes with a space on both sides, which can be judged only by counting them.
        self.unsure: set[int] = set()
        # The start and end of each stretch between a mark and its partner.
        self.pairs: list[tuple[int, int]] = []
        # The opening marks that have no partner yet.
        self.unclosed: list[int] = []

    def _add(self, text: str, at: int) -> None:
        """Judge the next mark."""
        unclosed = self.unclosed
        partner = len(unclosed) - 1
        while partner >= 0 and not _closes(text[unclosed[partner]], text[at]):
            partner -= 1
        if self._opens(text, at, partner >= 0):
            self.opening.add(at)
            if text[at] not in "¿¡":
                if unclosed:
                    is_bracket = category(text[at]) == "Ps"
                    recent = unclosed[max(len(unclosed) - DEEPEST, 0) :]
                    self.unclosed = [start for start in recent if is_bracket or text[start] != text[at]]
                self.unclosed.append(at)
        else:
            self.closing.add(at)
            if partner >= 0:
                self.pairs.append((unclosed[partner], at))
                del unclosed[partner:]
        is_free = (
            scanning.character_at(text, at - 1).isspace() and scanning.character_at(text, at + 1).isspace()
        )
        if is_free and text[at] in "\"'":
            self.unsure.add(at)

    def _opens(self, text: str, at: int, has_partner: bool) -> bool:
        """`has_partner` is true if the mark could close one that is open."""
        mark = text[at]
        kind = category(mark)
        if kind in ("Ps", "Pe") or mark in "¿¡":
            return kind != "Pe"
        before = scanning.character_at(text, at - 1)
        touches_left = not (before.isspace() or at - 1 in self.opening or category(before) == "Pd")
        touches_right = not _ends_quote(text, at + 1)
        if touches_left != touches_right:
            return touches_right
        # There is a space on both sides, as in French, or on neither, as in Chinese.
        if has_partner or kind == "Pf":
            return False
        return kind == "Pi" or not scanning.TERMINATORS.has(before)


def find_marks(text: str, places: list[int]) -> Marks:
    """`places` has the offsets of the text's punctuation."""
    marks = Marks()
    for at in places:
        if _QUOTES_AND_BRACKETS.has(text[at]) and _is_mark(text, at):
            marks._add(text, at)
    return marks


def _is_mark(text: str, at: int) -> bool:
    """Most marks follow an ASCII character, and can be judged without the slower pattern."""
    before = scanning.character_at(text, at - 1)
    if before >= "\x80" or (text[at] in "()" and before in ":;=-()"):
        return not _NOT_A_MARK.match(text, at)
    return not (text[at] in "'’" and before.isalpha() and scanning.WORD_CHARACTERS.has_at(text, at + 1))


def _ends_quote(text: str, at: int) -> bool:
    """Whether the text from this offset could follow a closing quotation mark."""
    character = scanning.character_at(text, at)
    return _AFTER_QUOTE.has(character) or (character == "." and scanning.character_at(text, at + 1) != ".")


def _closes(opener: str, mark: str) -> bool:
    if category(mark) == "Pe":
        return category(opener) == "Ps" and opener not in _CLOSERS
    return mark in _CLOSERS.get(opener, opener)
