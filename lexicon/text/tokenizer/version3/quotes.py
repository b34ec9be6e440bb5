"""Decides which quotation marks and brackets open and which close.

A quotation mark is judged by its position, because “ opens a quotation in English and closes one in German.
"""

from typing import NamedTuple
from unicodedata import category

from lexicon.text.tokenizer.version3.characters import EYES, LETTER, TERMINATOR, compiled
from lexicon.text.tokenizer.version3.scanning import punctuation

# Apostrophes inside words and the mouths of emoticons are not among them.
_MARK = compiled(
    rf"[\p{{Quotation_Mark}}\p{{Ps}}\p{{Pe}}¿¡](?<!{LETTER}['’](?=\w)|\p{{Hebrew}}\"(?=\w)"
    rf"|{EYES}[()]{{1,8}}(?![^\s()]))"
)
_ENDS_QUOTE = compiled(rf"[\s\p{{Pe}}\p{{Pd}}\p{{Term}}{TERMINATOR}--[.…]]|\.(?!\.)|$")
_FREE_STANDING = compiled(r"[\"'](?<!\S.)(?!\S)")
_TERMINATOR = compiled(TERMINATOR)
# The marks that may close each quotation mark.
_CLOSERS = {"«": "»", "»": "«»", "‹": "›", "›": "‹›", "“": "”", "„": "“”", "”": "”", "‘": "’'", "‚": "‘’"}
# A mark that is still open after this many later ones have opened is forgotten.
DEEPEST = 8


class Marks(NamedTuple):
    """The offsets of the opening and the closing marks in a text."""

    opening: set[int]
    closing: set[int]
    # The straight quotes with a space on both sides, which can be judged only by counting them.
    unsure: set[int]
    # The start and end of each stretch between a mark and its partner.
    pairs: list[tuple[int, int]]
    is_balanced: bool


def find_marks(text: str) -> Marks:
    opening: set[int] = set()
    closing: set[int] = set()
    pairs = []
    unclosed: list[int] = []
    for at in punctuation(text, "\"'()[]{}"):
        if not _MARK.match(text, at):
            continue
        partner = next((start for start in reversed(unclosed) if _closes(text[start], text[at])), -1)
        if _opens(text, at, partner >= 0, opening):
            opening.add(at)
            if text[at] not in "¿¡":
                is_bracket = category(text[at]) == "Ps"
                unclosed = [start for start in unclosed[-DEEPEST:] if is_bracket or text[start] != text[at]]
                unclosed.append(at)
        else:
            closing.add(at)
            if partner >= 0:
                pairs.append((partner, at))
                del unclosed[unclosed.index(partner) :]
    unsure = {at for at in opening | closing if text[at] in "\"'" and _FREE_STANDING.match(text, at)}
    return Marks(opening, closing, unsure, pairs, not unclosed)


def _closes(opener: str, mark: str) -> bool:
    if category(mark) == "Pe":
        return category(opener) == "Ps" and opener not in _CLOSERS
    return mark in _CLOSERS.get(opener, opener)


def _opens(text: str, at: int, has_partner: bool, opening: set[int]) -> bool:
    """`has_partner` is true if the mark could close one that is open."""
    kind = category(text[at])
    if kind in ("Ps", "Pe") or text[at] in "¿¡":
        return kind != "Pe"
    before = text[at - 1] if at else " "
    touches_left = not (before.isspace() or at - 1 in opening or category(before) == "Pd")
    touches_right = not _ENDS_QUOTE.match(text, at + 1)
    if touches_left != touches_right:
        return touches_right
    # There is a space on both sides, as in French, or on neither, as in Chinese.
    if has_partner or kind == "Pf":
        return False
    return kind == "Pi" or not _TERMINATOR.match(before)
