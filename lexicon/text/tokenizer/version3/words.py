# cython: wraparound=True
"""The rules for finding tokens. They work on each *substring*, which is the text between two spaces.

`substrings` applies them to a text. It hides the spelling of most words from the rules, so if a new rule
looks for certain words, add them to `WordRules.listed_words`.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from functools import cache

from lexicon.text.tokenizer.boundaries import ALWAYS, NEVER, verdict
from lexicon.text.tokenizer.version1.wordlists import CLITIC, ELIDED, FUSED, PREFIXES
from lexicon.text.tokenizer.version3.addresses import find_addresses
from lexicon.text.tokenizer.version3.characters import (
    EMOJI,
    EMOTICON,
    GRAPHEME,
    LETTER,
    TERMINATOR,
    UNSPACED,
    WORD_CHARACTER,
    compiled,
)
from lexicon.text.tokenizer.version3.wordlists import ABBREVIATIONS, OPENERS, TITLES, UNITS

LONGEST_ABBREVIATION = 12
_W = WORD_CHARACTER
# At each place, the first of these that fits is the token.
_KINDS = {
    "handle": rf"(?<!{_W})(?:@{_W}+|#{LETTER}{_W}*)",
    "emoticon": rf"(?<!\d){EMOTICON}",
    "slashed": r"(?i:[bw]/[co](?!\w)|w/(?!\w))",  # b/c, w/o, w/
    "date": r"\d+(?:/\d+)+(?!\w)|(?:\d+-){2,}\d+(?!\w)|\d{3}-\d{4}(?!\w)",  # or a phone number
    "exponent": r"\d+(?:[.,]\d+)?[eE][-+−]?\d+(?!\w)",
    "quantity": rf"\d+(?:[.,:]\d+)*+(?=(?:{UNITS})(?!\w))",  # the 10 of 10am
    "inflected": rf"\d+(?:[.,:]\d+)*+(?:['’]{LETTER}+)+",  # 1990's, or Turkish 2002'de
    "decimal": r"(?:(?<![\w.])\.)?\d+(?:(?:[.,:٫٬]|['’](?=\d{3}))\d+)+(?:(?:st|nd|rd|th|s)(?!\w))?"
    r"|(?<![\w.])\.\d+",
    "version": r"[vV]\d+(?:\.\d+)+(?!\w)",
    "decade": r"(?<!\w)['’]\d\ds?(?!\w)",
    "initials": rf"(?:{LETTER}\.){{1,12}}{LETTER}(?:\.(?!\.)|(?!\w))|\p{{Lu}}\.(?:-\p{{Lu}}\.)+",
    "initial": r"(?<![\w'’°/])(?!I\.)\p{LC}\.(?!\.)",
    "file": rf"(?:{_W}[{_W}-]{{0,63}}+\.){{1,4}}"
    r"(?i:docx?|xlsx?|pptx?|pdf|txt|csv|html?|jpe?g|png|gif|zip|exe)(?!\w)",
    "mailbox": rf"{_W}[{_W}.+'-]{{0,63}}+@{_W}[{_W}-]*",  # an e-mail address with no domain
    "underscores": "_{2,}",
    "number": rf"\d+(?!{_W})",
    # A word may have clitics, the & of AT&T, or the marks that UAX #29 allows between letters, as in הד״ר.
    "word": rf"{_W}+(?:['’[\p{{WB=MidLetter}}--\p{{Term}}]]{LETTER}+|(?<=[A-Z])&[A-Z]{{1,2}}(?!\w)"
    r'|(?<=\d)[.,]\d+|(?<=\p{Hebrew})(?:"\p{WB=Hebrew_Letter}+|׳\w*))*',
    "unspaced": rf"(?:{UNSPACED}\p{{M}}*)+",
    "ellipsis": r"\.{2,}(?![!?])|…+",
    "stop": rf"[{TERMINATOR}--…]+",
    "dash": r"-{2,}|—+",
    "repeated": r"(?P<mark>[*=~+#<>$`'])(?P=mark)+",
    "sign": GRAPHEME,
}
_TOKEN = compiled("|".join([f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items()]))
# Short cuts for the commonest tokens. They give the same result as `_TOKEN`, several times faster.
_LONE_MARKS = ',()[]"“”«»'
_PLAIN = re.compile(
    r"""(?P<word>[A-Za-z]{2,})(?=(?:[-,;!?)"”][-,;!?)"”A-Za-z]*)?\.?["”)]?$)"""
    r"""|(?P<stop>[.!?])(?=["”),]*$)|(?P<sign>;$|-(?=[A-Za-z0-9])|\$(?=[0-9]))|(?P<dash>--)(?!-)"""
)
_EMOJI = compiled(EMOJI)
_GRAPHEME = compiled(GRAPHEME)
_CLITIC = compiled(rf"(?<=\w){CLITIC}$")
_LONE_CLITIC = compiled(rf"{CLITIC}(?!\w)")
_ACCENT_FOR_APOSTROPHE = compiled(rf"(?<={LETTER})[`´](?={LETTER})")
_DOTTED_NAME = re.compile(r"(?P<first>[A-Za-z]\w{1,63})(?:\.(?P<last>[a-z][a-z0-9_]{1,20})){1,4}(?![\w@'’])")
_ELISION = compiled(r"(\p{L}+)['’](?i:[aeiouyhàâéèêëîïôùûœæ])")
_HYPHENATED = compiled(rf"(?<!{LETTER}){LETTER}++(?:-{LETTER}+)+")
# A stretch of a substring: its start, its end and its kind.
Stretch = tuple[int, int, str]


class WordRules:
    def __init__(
        self, abbreviations: Iterable[str] = (), clitics: Collection[str] = (), openers: Iterable[str] = ()
    ) -> None:
        """A treebank adds its `abbreviations`, the `clitics` that it splits off, such as French -t-il, and
        the `openers`, which are its words that could well begin a sentence."""
        self.openers = OPENERS.union(openers)
        self.abbreviations = ABBREVIATIONS.union(abbreviations)
        self.clitics = clitics

    def listed_words(self) -> set[str]:
        """The entries of all the lists that the rules consult, in small letters."""
        return {*self.abbreviations, *self.clitics, *PREFIXES, *ELIDED, *FUSED, "www", "mailto"}

    def verdicts(self, substring: str) -> list[int]:
        """The verdict on the place before each character of the substring. The first is 0."""
        verdicts = [0] * len(substring)
        before = ""
        for start, end, kind in self._stretches(substring):
            verdicts[start] = between(before, kind) if start else 0
            verdicts[start + 1 : end] = [inside(kind)] * (end - start - 1)
            before = kind
        if not substring.isascii():
            for cluster in _GRAPHEME.finditer(substring):
                for at in range(cluster.start() + 1, cluster.end()):
                    verdicts[at] = NEVER
        return verdicts

    def _stretches(self, substring: str) -> list[Stretch]:
        """Addresses and emoji are found first, so that no other rule can take a part of one."""
        found = (
            [] if substring.isascii() else [(*emoji.span(), "emoji") for emoji in _EMOJI.finditer(substring)]
        )
        found += [(start, end, "address") for start, end in find_addresses(substring)]
        stretches = []
        at = 0
        for start, end, kind in sorted(found):
            if start >= at:
                stretches += self._plain_stretches(substring[at:start], at)
                stretches.append((start, end, kind))
                at = end
        return stretches + self._plain_stretches(substring[at:], at)

    def _plain_stretches(self, text: str, origin: int) -> list[Stretch]:
        stretches = []
        at = 0
        if "`" in text or "´" in text:
            text = _ACCENT_FOR_APOSTROPHE.sub("'", text)
        clitic = self._clitic(text)
        while at < len(text):
            if at == clitic[0]:
                end, kind = clitic[1], "hyphenated clitic"
            elif origin and not at and (after_address := _LONE_CLITIC.match(text)):
                end, kind = after_address.end(), "clitic"
            elif end := self._dotted_name_end(text, at):
                kind = "dotted name"
            else:
                end, kind = _next_token(text, at, self.abbreviations, clitic[0])
            is_word = kind in ("word", "inflected")
            for start, stop, part in _word_parts(text, at, end) if is_word else [(at, end, kind)]:
                stretches.append((origin + start, origin + stop, part))
            at = end
        return stretches

    def _dotted_name_end(self, text: str, at: int) -> int:
        """Where a name such as `data.json` ends, or 0. In `left.we`, a space is missing instead."""
        name = _DOTTED_NAME.match(text, at)
        if not name or name["first"].lower() in self.abbreviations or name["last"] in self.openers:
            return 0
        return name.end()

    def _clitic(self, text: str) -> tuple[int, int]:
        """The start and end of the longest of the treebank's clitics that ends a hyphenated word."""
        if self.clitics and "-" in text and (word := _HYPHENATED.search(text)):
            for at in range(max(word.start(), word.end() - LONGEST_ABBREVIATION), word.end()):
                if text[at : word.end()].lower() in self.clitics:
                    return at, word.end()
        return -1, -1


def _next_token(text: str, at: int, abbreviations: frozenset[str], clitic: int) -> tuple[int, str]:
    """Return the end and the kind of the token that begins here."""
    if text[at] in _LONE_MARKS:
        return at + 1, "sign"
    if end := _abbreviation_end(text, at, abbreviations):
        return end, "title" if text[at : end - 1].lower() in TITLES else "abbreviation"
    match = _PLAIN.match(text, at) or _TOKEN.match(text, at)
    assert match and match.lastgroup  # the last kind takes any character
    end = match.end()
    is_prefix = match[0].lower() in PREFIXES and text[end : end + 1] == "-" and end != clitic
    if is_prefix and text[end + 1 : end + 2].isalpha():
        rest = _TOKEN.match(text, end + 1)
        if rest:
            end = rest.end() - (rest.lastgroup == "initial")  # the a of Croatian UN-a. is no initial
        return end, "word"
    return end, match.lastgroup


def _abbreviation_end(text: str, at: int, abbreviations: frozenset[str]) -> int:
    """Where the longest listed abbreviation that begins here ends, with its full stop; 0 if there is none."""
    end = 0
    stop = text.find(".", at, at + LONGEST_ABBREVIATION)
    while stop >= 0:
        if text[at:stop].lower() in abbreviations and text[stop + 1 : stop + 2] != ".":
            end = stop + 1
        stop = text.find(".", stop + 1, at + LONGEST_ABBREVIATION)
    return end if end and not text[end : end + 1].islower() else 0


def _word_parts(text: str, start: int, end: int) -> list[Stretch]:
    """Divide a word such as `gonna`, `shouldn't've` or `l'eau`."""
    word = text[start:end]
    if cut := FUSED.get(word.lower()):
        return [(start, start + cut, "fused"), (start + cut, end, "fused")]
    parts: list[Stretch] = []
    if "'" in word or "’" in word:
        while len(parts) < 2 and (clitic := _CLITIC.search(text, start, end)) and clitic.start() > start:
            parts.insert(0, (clitic.start(), end, "clitic"))
            end = clitic.start()
        if (elision := _ELISION.match(text, start, end)) and elision[1].lower() in ELIDED:
            return [(start, elision.end(1) + 1, "elided"), (elision.end(1) + 1, end, "word"), *parts]
    return [(start, end, "word"), *parts]


@cache
def inside(kind: str) -> int:
    """The verdict on a place inside a token of this kind."""
    return NEVER if kind in ("address", "emoji") else verdict(f"inside {kind}", False)


@cache
def between(before: str, after: str) -> int:
    """The verdict on the place between two tokens of these kinds."""
    is_binding = "address" in (before, after) or (before == "emoji") != (after == "emoji")
    return ALWAYS if is_binding else verdict(f"{before} before {after}", True)
