# cython: wraparound=True
"""What a template can ask of a token. Each answer is a string; an empty one means no feature."""

from __future__ import annotations

import re
from collections.abc import Callable

from lexicon.base.symbols import bare_tag
from lexicon.hmm.emissions.lookup import Lexicon

# These only say whether a feature fires, and add nothing to its name.
FLAGS = ("rare", "common", "digit", "capital", "hyphen")
# These depend on the sentence, not on the token alone.
CONTEXTUAL = ("tag", "guess")
FROM_HMM = ("guess", "tags")
PLAIN = ("word", "lower", "shape", "first", "last", "tags")
AFFIX = re.compile(r"(lower)?(prefix|suffix)([1-9]\d?)")
YES = "1"
# How much of a token its outline reads.
OUTLINE_LENGTH = 64
# `likely_tags` lists this many, if they cost no more than the margin above the best.
MOST_LIKELY = 3
LIKELY_MARGIN = 2.5


def outline(word: str) -> str:
    """`Xx-d` for `Covid-19`: runs of capitals, other letters and digits, and other characters as they are."""
    marks = []
    previous = ""
    for character in word[:OUTLINE_LENGTH]:
        if character.isdigit():
            mark = "d"
        elif character.isalpha():
            mark = "X" if character.isupper() else "x"
        else:
            mark = character
        if mark != previous:
            marks.append(mark)
            previous = mark
    return "".join(marks)


def parts(word: str) -> list[str]:
    """Of a token with spaces or hyphens, such as a Vietnamese word's syllables; one empty part otherwise."""
    if " " not in word and "-" not in word:
        return [""]
    return word.lower().replace("-", " ").split(" ")


def likely_tags(word: str, lexicon: Lexicon) -> str:
    """The word's likeliest tags, marked if they are guessed."""
    tags = []
    for label in lexicon.likely_labels(word, LIKELY_MARGIN)[:MOST_LIKELY]:
        tags.append(bare_tag(lexicon.labels[label]))
    return " ".join(tags) if lexicon.lists(lexicon.folded(word)) else "? " + " ".join(tags)


def attribute(name: str, common: frozenset[str], lexicon: Lexicon | None) -> Callable[[str], str]:
    """The function that a template means by a name. `common` has the words that are not rare."""
    affix = AFFIX.fullmatch(name)
    if affix:
        return _affix(int(affix[3]), affix[2] == "prefix", bool(affix[1]))
    functions: dict[str, Callable[[str], str]] = {
        "word": str,
        "lower": str.lower,
        "shape": outline,
        "first": lambda word: parts(word)[0],
        "last": lambda word: parts(word)[-1],
        "tags": lambda word: likely_tags(word, lexicon) if lexicon else "",
        "rare": lambda word: "" if word in common else YES,
        "common": lambda word: YES if word in common else "",
        "digit": lambda word: YES if any(map(str.isdigit, word)) else "",
        "capital": lambda word: YES if word != word.lower() else "",
        "hyphen": lambda word: YES if "-" in word else "",
    }
    return functions[name]


def _affix(length: int, is_prefix: bool, lower: bool) -> Callable[[str], str]:
    def affix(word: str) -> str:
        if len(word) < length:
            return ""
        text = word[:length] if is_prefix else word[len(word) - length :]
        return text.lower() if lower else text

    return affix
