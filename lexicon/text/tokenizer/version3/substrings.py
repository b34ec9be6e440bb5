# cython: boundscheck=False, initializedcheck=False
"""Applies the word rules to each substring of a text, while running them as seldom as possible.

The rules take about 25 microseconds for a substring, and a novel has thousands of different ones. But few
rules read the spelling of a word. So they are run on the substring's *skeleton*, in which each ordinary word
is `qq` and each digit is `0`. Both `whale's,` and `Ahab's,` have the skeleton `qq's,`, which is then cached.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from lexicon.base.arrays import ints
from lexicon.base.memo import memoized
from lexicon.text.tokenizer.boundaries import Boundaries
from lexicon.text.tokenizer.version3 import scanning
from lexicon.text.tokenizer.version3.characters import UNSPACED
from lexicon.text.tokenizer.version3.scanning import CharacterSet
from lexicon.text.tokenizer.version3.words import WordRules, between, inside

# The weight of a cache entry: a skeleton's verdicts take several times as much memory as its text.
CACHE_WEIGHT = 10
# A table with an entry for each of these hashes rules out most words before the lists are consulted.
HASH_MASK = (1 << 15) - 1
# Some rules stop at a certain length, so a longer word is not ordinary.
LONGEST_WORD = 30
# The letters that no rule tells apart. Hebrew has rules of its own, and some letters are also emoji.
_WHOLE = r"[\p{GCB=Other}\p{GCB=LV}\p{GCB=LVT}]"
_PLAIN_LETTERS = CharacterSet(rf"[[\p{{L}}&&{_WHOLE}]--{UNSPACED}--\p{{Hebrew}}--\p{{ExtPict}}]")
_UNSPACED_LETTERS = CharacterSet(rf"[{UNSPACED}&&{_WHOLE}]")
# The other characters that a skeleton may have. With `@`, `&` or `<`, the rules look at letters and digits.
_PLAIN_SIGNS = CharacterSet(r"[[0-9\p{P}\p{Sc}\p{Sm}°^]--[@&<]--\p{ExtPict}]")
_IN_WORD, _IN_UNSPACED = inside("word"), inside("unspaced")
_BEFORE_STOP, _BEFORE_SIGN = between("word", "stop"), between("word", "sign")


class SubstringScanner:
    def __init__(self, rules: WordRules) -> None:
        self.verdicts: Callable[[str], list[int]] = memoized(rules.verdicts, CACHE_WEIGHT)
        # The offset in the text of each character of the current skeleton.
        self.places = ints(0)
        # The hash of the letters that `_read_word` read last. `_is_ordinary` must be asked about that word.
        self.hash = 0
        self.listed = {word for entry in rules.listed_words() for word in re.findall(r"[^\W\d_]{2,}", entry)}
        self.may_be_listed = bytearray(HASH_MASK + 1)
        for word in self.listed:
            for spelling in word, word.upper(), word.title():
                hashed = 0
                for letter in spelling:
                    hashed = _extended(hashed, letter)
                self.may_be_listed[hashed & HASH_MASK] = True
        # A placeholder must itself be an ordinary word, which `sq` is not, since `sq.` is an abbreviation.
        self.taken_initials = "".join([word[0] for word in self.listed if word[1:] == "q"])

    def mark(self, boundaries: Boundaries) -> None:
        """Record the rules' verdict on every place that is not next to white space."""
        text, size = boundaries.characters, len(boundaries.text)
        if size >= len(self.places):
            self.places = ints(2 * size + 1)
        end = 0
        while end < size:
            begin = end
            end = word_end = self._read_word(boundaries, begin)
            while not text[end].isspace():
                end += 1
            # Most substrings are an ordinary word with at most one mark, and need no skeleton.
            is_word = self._is_ordinary(boundaries.text, begin, word_end)
            if is_word and end == word_end + 1 and text[word_end] in ',;:)".!?':
                boundaries.tokens[word_end] = _BEFORE_STOP if text[word_end] in ".!?" else _BEFORE_SIGN
            elif end > begin + 1 and not (is_word and end == word_end):
                self._mark_substring(boundaries, begin, end)
            end += 1

    def _read_word(self, boundaries: Boundaries, begin: int) -> int:
        """Hash the plain letters that begin here, mark them as one word for now, and return their end."""
        hashed = 0
        at = begin
        while "a" <= (letter := boundaries.characters[at]) <= "z" or (
            letter != " " and _is_plain_letter(letter)
        ):
            hashed = _extended(hashed, letter)
            at += 1
            boundaries.tokens[at] = _IN_WORD
        if at > begin:
            boundaries.tokens[at] = 0
        self.hash = hashed & HASH_MASK
        return at

    def _is_ordinary(self, text: str, begin: int, end: int) -> bool:
        """Whether the word that was read last is neither an initial nor in any of the rules' lists."""
        if end - begin < 2 or end - begin > LONGEST_WORD:
            return False
        return not self.may_be_listed[self.hash] or text[begin:end].lower() not in self.listed

    def _mark_substring(self, boundaries: Boundaries, begin: int, end: int) -> None:
        text = boundaries.text
        if not _has_skeleton(text, begin, end):
            for at in range(begin, end):
                self.places[at - begin] = at
            self._apply(boundaries, text[begin:end], end)
            return
        skeleton: list[str] = []
        has_letters = False
        at = begin
        while at < end:
            self.places[len(skeleton)] = at
            if (word_end := self._read_word(boundaries, at)) > at:
                self._add_word(skeleton, text, at, word_end)
                has_letters = True
                at = word_end
            elif text[at] >= "\x80" and _UNSPACED_LETTERS.has(text[at]):
                # No rule looks past these letters here, so one skeleton ends at them and another begins.
                if skeleton:
                    self._apply(boundaries, "".join(skeleton) + "中", at + 1)
                last = _UNSPACED_LETTERS.skip(text, at, end - at) - 1
                boundaries.join(at, last + 1, _IN_UNSPACED)
                skeleton = ["中"]
                self.places[0] = last
                at = last + 1
            else:
                # Digits after letters are kept, since they may be part of a listed abbreviation.
                skeleton.append("0" if "0" <= text[at] <= "9" and not has_letters else text[at])
                at += 1
        self._apply(boundaries, "".join(skeleton), end)

    def _add_word(self, skeleton: list[str], text: str, begin: int, end: int) -> None:
        """A word keeps its spelling if it could be a unit such as `20mg`, a clitic, or end with `n't`."""
        before = scanning.character_at(text, begin - 1)
        is_negated = scanning.character_at(text, end) in "'’" and scanning.character_at(text, end + 1) in "tT"
        is_clitic = before in "'’" and end - begin == 2
        initial = text[begin] if before in "'’" else "q"  # `l'eau` is split only before a vowel
        keeps_spelling = before.isdigit() or is_negated or is_clitic or initial.lower() in self.taken_initials
        if self._is_ordinary(text, begin, end) and not keeps_spelling:
            self.places[len(skeleton) + 1] = begin + 1
            skeleton.append(initial)
            skeleton.append("q")
        else:
            for at in range(begin, end):
                self.places[len(skeleton)] = at
                skeleton.append(text[at])

    def _apply(self, boundaries: Boundaries, skeleton: str, end: int) -> None:
        """Copy the skeleton's verdicts to its stretch of the text, which stops at `end`."""
        verdicts = self.verdicts(skeleton)
        self.places[len(skeleton)] = end
        for place in range(1, len(skeleton)):
            verdict = verdicts[place]
            for at in range(self.places[place], self.places[place + 1]):
                boundaries.tokens[at] = verdict


def _extended(hashed: int, letter: str) -> int:
    """The hash of a word with one more letter. It ignores the case of ASCII letters."""
    return (hashed * 33 + (ord(letter) | 32)) & 0x7FFFFFFF


def _is_plain_letter(character: str) -> bool:
    return (
        "a" <= character <= "z"
        or "A" <= character <= "Z"
        or (character >= "\x80" and _PLAIN_LETTERS.has(character))
    )


def _has_skeleton(text: str, begin: int, end: int) -> bool:
    """False if the substring has unusual characters, or could be an address, a file name or initials.

    Also false if it has unspaced letters that could belong to an abbreviation or to a hyphenated word.
    """
    before = " "
    has_unspaced = has_dot_or_hyphen = False
    for at in range(begin, end):
        character = text[at]
        is_unspaced = character >= "\x80" and _UNSPACED_LETTERS.has(character)
        if is_unspaced or _is_plain_letter(character):
            if before == ".":
                return False
            has_unspaced |= is_unspaced
        elif not _PLAIN_SIGNS.has(character) or (before == ":" and character == "/"):
            return False
        elif character in ".-":
            has_dot_or_hyphen |= not (before.isdigit() and scanning.character_at(text, at + 1).isdigit())
        before = character
    return not (has_unspaced and has_dot_or_hyphen)
