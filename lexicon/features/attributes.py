# cython: wraparound=True
"""What a template can ask of a token. Each answer is a string; an empty one means no feature."""

import re
from collections.abc import Callable
from functools import cache, partial

from lexicon.features.classes import WordClasses
from lexicon.features.word_data import Relatives, WordAnalyses, WordData
from lexicon.hmm.emissions.lookup import Lexicon

# These only say whether a feature fires, and add nothing to its name.
FLAGS = ("rare", "common", "digit", "capital", "hyphen")
# The tag that the HMM guesses, and that of a related word; and from 1, the aspects of each.
ASPECTS = 8
GUESSES = ("guess", *(f"guess{number}" for number in range(1, ASPECTS + 1)))
RELATIVES = ("relative", *(f"relative{number}" for number in range(1, ASPECTS + 1)))
# These depend on the sentence, not on the token alone.
CONTEXTUAL = ("tag", *GUESSES)
# All the tags that the HMM's dictionaries give a word, and the first of each analysis.
FROM_DICTIONARY = ("analyses", "analysisclasses")
FROM_HMM = ("tags", *GUESSES, *RELATIVES, *FROM_DICTIONARY)
PLAIN = ("word", "lower", "shape", "first", "last", "tags")
AFFIX = re.compile(r"(lower)?(prefix|suffix)([1-9]\d?)")
# How to spell the word, the table of word classes to look in, and how much of the class to read.
CLASS = re.compile(r"(?P<case>lower|title)?class(?P<table>[1-9]\d?)(?:prefix(?P<length>[1-9]\d?))?")
YES = "1"
# `word_shape` reads only this many characters.
SHAPE_LENGTH = 64
# `likely_tags` lists this many, if they cost no more than the margin above the best.
MOST_LIKELY = 3
LIKELY_MARGIN = 2.5


def word_shape(word: str) -> str:
    """`Xx-d` for `Covid-19`: runs of capitals, other letters and digits, and other characters as they are."""
    marks = []
    previous = ""
    for character in word[:SHAPE_LENGTH]:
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
    """The pieces of a token that has spaces or hyphens, as in Vietnamese. Otherwise one empty piece."""
    for character in word:  # two searches in its place add 1% to the instructions of tagging
        if character in " -":
            return word.lower().replace("-", " ").split(" ")
    return [""]


def likely_tags(word: str, lexicon: Lexicon, known: dict[int, str]) -> str:
    """The word's likeliest tags, marked if they are guessed. Those of each entry are kept in `known`."""
    entry = lexicon.recent_entry(word)
    if entry not in known:
        labels = lexicon.likely_at(entry, LIKELY_MARGIN)[:MOST_LIKELY]
        tags = " ".join([lexicon.tags[label] for label in labels])
        known[entry] = "? " + tags if lexicon.is_guess(entry) else tags
    return known[entry]


def small_affix(name: str) -> int:
    """N for `lowerprefixN`, -N for `lowersuffixN`, and 0 for any other attribute."""
    affix = AFFIX.fullmatch(name)
    if not affix or not affix[1]:
        return 0
    return int(affix[3]) if affix[2] == "prefix" else -int(affix[3])


def attribute(
    name: str, word_data: WordData, relatives: Relatives | None, analyses: WordAnalyses
) -> Callable[[str], str]:
    """The function that a template means by a name. Those that are FROM_HMM need `relatives`."""
    affix = AFFIX.fullmatch(name)
    if affix:
        return _affix(int(affix[3]), affix[2] == "prefix", bool(affix[1]))
    table = CLASS.fullmatch(name)
    if table:
        return _word_class(word_data.classes, table)
    if name in RELATIVES and relatives:
        aspect = cache(partial(word_data.aspect, number=RELATIVES.index(name)))
        return lambda word: aspect(relatives.tag_of(word))
    common = word_data.common
    tags: dict[int, str] = {}
    functions: dict[str, Callable[[str], str]] = {
        "word": str,
        "lower": str.lower,
        "shape": word_shape,
        "first": lambda word: parts(word)[0],
        "last": lambda word: parts(word)[-1],
        "tags": lambda word: likely_tags(word, relatives.lexicon, tags) if relatives else "",
        "analyses": analyses.all_tags,
        "analysisclasses": analyses.first_tags,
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


def _word_class(classes: WordClasses, name: re.Match[str]) -> Callable[[str], str]:
    table = int(name["table"]) - 1
    length = int(name["length"]) if name["length"] else None
    spellings: dict[str, Callable[[str], str]] = {"lower": str.lower, "title": str.capitalize}
    spell = spellings.get(name["case"], str)
    return lambda word: classes.of(spell(word), table)[:length]
