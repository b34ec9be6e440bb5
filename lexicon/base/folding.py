"""Spellings that a model reads as one: capitals and typographic marks that its corpus lacked, and numbers.

Saved models rest on these tables, and on PLAIN_QUOTES, so they may not change.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping

from lexicon.base.symbols import NUMBER, PLAIN_QUOTES, is_number
from lexicon.base.typed import NamedTuple

_MARKS = "-'\"`‘’ʼ“”„«»‐‑‒–—―−…"
_PLAIN_MARKS = PLAIN_QUOTES | str.maketrans(dict.fromkeys("‐‑‒–—―−", "-") | {"…": "..."})
# For a token that is one mark: the others that may stand for it, the likeliest first.
_ALIKE = {
    mark: others.split()
    for marks, others in {
        "“ „ « ``": '" `` “ «',
        "” » ''": "\" '' ” »",
        '"': "“ `` «",
        "‘ `": "' ` ‘",
        "— ― --": "-- — – -",
        "– ‒": "- -- – —",
        "-": "‐ – — --",
        "...": "…",
    }.items()
    for mark in marks.split()
}


def _has_mark(word: str) -> bool:
    for character in word:
        if not "a" <= character <= "z" and character in _MARKS:
            return True
    return "..." in word


def _plain(word: str) -> str:
    """Most words need no `translate`, which took 4% of the instructions of tagging Brown."""
    return word if word.isascii() else word.translate(_PLAIN_MARKS)


def other_spellings(word: str) -> list[str]:
    """With other quotes, dashes and ellipses. Empty if it has none."""
    if not _has_mark(word):
        return []
    plain = _plain(word)
    spellings = []
    for spelling in [*_ALIKE.get(word, ()), plain, plain.replace("'", "’"), plain.replace("-", "–")]:
        if spelling != word and spelling not in spellings:
            spellings.append(spelling)
    return spellings


class Folding(NamedTuple):
    """What a model does with a word that it does not know as typed."""

    # Whether it reads it in small letters, and a number as NUMBER.
    case: bool = False
    numbers: bool = False
    # The apostrophe that its corpus prefers. If empty, marks are read as typed.
    apostrophe: str = ""
    # Spellings that it does know, but only as rarer forms of these.
    respellings: Mapping[str, str] = {}

    def folded(self, word: str, is_known: Callable[[str], bool]) -> str:
        if word.isalpha() and not self.case and word not in self.respellings:
            return word  # known or not
        if is_known(word):
            return self.respellings.get(word, word)
        if self.numbers and is_number(word):
            return NUMBER
        if self.case and word != word.lower():
            return self.folded(word.lower(), is_known)
        if not self.apostrophe or word.isalpha():
            return word
        for spelling in other_spellings(word):
            if is_known(spelling):
                return self.respellings.get(spelling, spelling)
        return _plain(word).replace("'", self.apostrophe)


AS_TYPED = Folding()
