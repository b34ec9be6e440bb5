"""Prepares text for a tokeniser, and maps the tokens' offsets back to the original.

Invisible characters are dropped, words that are broken across lines are joined, and accents are composed.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING
from unicodedata import is_normalized

from lexicon.base.symbols import nfc
from lexicon.text.tokenizer.interface import BYTE_ORDER_MARK, Tokenizer
from lexicon.text.tokenizer.segmentation import Segmentation
from lexicon.text.tokenizer.version3.characters import SYMBOL_JOINER, compiled
from lexicon.text.tokenizer.version3.scanning import CharacterSet
from lexicon.text.tokenizer.version3.wordlists import CONJUNCTIONS

if TYPE_CHECKING:
    from regex import Match, Pattern


# Emoji tags and the Mongolian vowel separator are left out, as they change how their word looks.
_FORMAT = r"[[\p{Cf}&&\p{Default_Ignorable_Code_Point}]--[\p{Emoji_Component}\p{Mongolian}]\u200d]"
_ANY_FORMAT = compiled(_FORMAT)
# Text without these characters needs no cleaning, and a look for them is several times faster than cleaning.
_UNCLEAN = CharacterSet(rf"[{_FORMAT}\P{{NFC_QC=Yes}}\P{{ccc=0}}]")
# A joiner stays inside an emoji, and after a letter of a script that spells with joiners, such as Persian.
_SPELLS_WITH_JOINERS = r"[\p{L}--[\p{Latin}\p{Greek}\p{Cyrillic}\p{lb=ID}\p{Hangul}]]"
_INVISIBLE = compiled(
    rf"[{_FORMAT}--\xad](?<!{_SPELLS_WITH_JOINERS}\p{{M}}*\p{{Join_Control}})"
    rf"(?<!{SYMBOL_JOINER})"
)
_LINE_BREAK = r"[^\S\r\n]*(?:\r*\n|\r)[^\S\r\n]*"
_SOFT_HYPHEN = compiled(rf"\xad(?:(?<=\w\xad){_LINE_BREAK}(?=\w))?")
_HYPHEN = compiled(
    rf"[-‐](?<=(?P<first>\p{{L}}[\p{{L}}\p{{M}}]*).){_LINE_BREAK}(?=(?P<second>[\p{{L}}\p{{M}}]+|\d))"
)
# A grapheme cluster, but never one that joins a space to the character before or after it.
_CLUSTER = compiled(r"\s|\p{GCB=Prepend}+(?=\s)|\X")
_IN_ADDRESS = compiled(r"(?<=(?:://|www\.|\w@)\S{0,500})")
_IN_COMPOUND = compiled(rf"(?<=\w-\p{{L}}+)|.{_LINE_BREAK}\p{{L}}+-\w")
# What follows the hyphen in `pre- and post-war`. A conjunction that is also a common syllable, as in
# `col-or`, counts only before another hyphenated word.
_SUSPENDED = compiled(r"(?:(?:and|or|nor|et|ou)(?=\s+\w+-\w)|(?!and|or|nor|et|ou)\p{L}+)(?!\w)")
# A hyphen stays between two known words, if both are this long. Shorter ones are often just syllables.
SHORTEST_PART = 3
_SURROGATE = compiled(r"\p{Cs}")
Knows = Callable[[str], bool]


def printable(text: str) -> str:
    """Replace what a JSON string can hold and our output cannot: a null, or half of a surrogate pair."""
    text = text.replace("\0", " ")
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


class EditedText:
    """`text[i]` came from the original's `starts[i]` to `ends[i]`. Both are empty until there is an edit."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.starts: list[int] = []
        self.ends: list[int] = []

    def replace(self, pattern: Pattern[str], replacement: Callable[[Match[str]], str]) -> None:
        edits = [
            (match, new) for match in pattern.finditer(self.text) if (new := replacement(match)) != match[0]
        ]
        if not edits:
            return
        old_starts = self.starts or range(len(self.text))
        old_ends = self.ends or range(1, len(self.text) + 1)
        pieces, self.starts, self.ends, at = [], [], [], 0
        for match, new in edits:
            pieces += [self.text[at : match.start()], new]
            self.starts += [*old_starts[at : match.start()], *[old_starts[match.start()]] * len(new)]
            self.ends += [*old_ends[at : match.start()], *[old_ends[match.end() - 1]] * len(new)]
            # A joiner is part of the grapheme cluster before it, so that token's offsets still cover it.
            if match[0] in "\u200c\u200d" and self.ends and self.ends[-1] == old_starts[match.start()]:
                self.ends[-1] = old_ends[match.start()]
            at = match.end()
        self.starts += old_starts[at:]
        self.ends += old_ends[at:]
        self.text = "".join([*pieces, self.text[at:]])


def _is_clean(text: str) -> bool:
    return text.isascii() or not _UNCLEAN.has_any_past_ascii(text)


def normalized(text: str) -> EditedText:
    """Drop the invisible characters, and compose the accents."""
    edited = EditedText(text)
    if not _is_clean(text):
        edited.replace(_INVISIBLE, lambda match: "")
        edited.replace(_SOFT_HYPHEN, lambda match: "")
        if not is_normalized("NFC", edited.text):
            edited.replace(_CLUSTER, lambda match: nfc(match[0]))
    return edited


class CleaningTokenizer(Tokenizer):
    """Runs another tokeniser on the cleaned text."""

    def __init__(
        self, inner: Tokenizer, normalizes: bool, dehyphenates: bool = False, knows: Knows | None = None
    ) -> None:
        """`normalizes` is false for a model of version 1, which must see the text as it is.

        `knows` tells whether a word is in the model's vocabulary.
        """
        self.inner = inner
        self.normalizes = normalizes
        self.dehyphenates = dehyphenates
        self.knows = knows
        self.records_spacing = inner.records_spacing

    def cleaned(self, text: str) -> EditedText:
        edited = normalized(text) if self.normalizes else EditedText(text)
        if self.dehyphenates:
            edited.replace(_SOFT_HYPHEN, lambda match: "")
            edited.replace(_HYPHEN, self._hyphen_at_line_end)
        return edited

    def _hyphen_at_line_end(self, match: Match[str]) -> str:
        """Return what replaces the hyphen and the line break."""
        first, second, hyphen = match["first"], match["second"], match[0][0]
        if _IN_ADDRESS.match(match.string, match.start()):
            return hyphen
        if self.knows and self.knows(first + second):
            return ""
        if second in CONJUNCTIONS and _SUSPENDED.match(match.string, match.end()):
            return match[0]
        if self.knows:
            are_words = all(len(part) >= SHORTEST_PART and self.knows(part) for part in (first, second))
            is_compound = self.knows(f"{first}-{second}") or _IN_COMPOUND.match(match.string, match.start())
            if are_words or is_compound:
                return match[0] if second in CONJUNCTIONS else hyphen
        return "" if nfc(first)[-1].islower() and second[0].islower() else hyphen

    def split(self, text: str, origin: int, is_sentence: bool) -> Segmentation:
        if not self.dehyphenates and (not self.normalizes or _is_clean(text)):
            return self.inner.split(text, origin, is_sentence)
        edited = self.cleaned(text)
        tokens = self.inner.split(edited.text, origin, is_sentence)
        if edited.text != text:
            tokens.map_offsets(edited.starts, edited.ends)
        return tokens

    def check(self, text: str) -> None:
        if not text.isascii():
            self.inner.check(self.cleaned(text).text)

    def ends_surely(self, text: str) -> bool:
        return text.endswith("\n") and self.inner.ends_surely(self.cleaned(text).text)

    def blanked(self, text: str) -> str:
        ignores_some = self.normalizes and not _is_clean(text)
        return _ANY_FORMAT.sub(BYTE_ORDER_MARK, text) if ignores_some else text
