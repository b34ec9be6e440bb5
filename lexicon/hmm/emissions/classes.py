"""The classes that stand in for a word which the lexicon lacks. Training and tagging share them.

`<unk:SHAPE>` is a kind of word, `<unk:SHAPE:ing>` narrows it by suffix, and `<unk:SHAPE=NOUN>`
by the likeliest tag of the same word in another case.
"""

from collections.abc import Container

from lexicon.base.symbols import NUMBER, is_number


def fold(token: str, lower: bool) -> str:
    """The token as `normalize` spells it."""
    if is_number(token):
        return NUMBER
    return token.lower() if lower else token


def shape(word: str) -> str:
    """Case (`a`, `Aa`, `AA`, `x` for a script with none), then `9` for digits and `-` for a hyphen."""
    digit = hyphen = False
    letter = word.isalpha()
    if not letter:
        for character in word:
            if character.isalpha():
                letter = True
            elif character.isdigit():
                digit = True
            elif character in "-‐‑":
                hyphen = True
    if not letter:
        case = "" if digit else "."
    elif word.islower():
        case = "a"
    elif word.isupper():
        case = "AA"
    else:
        case = "x" if word == word.lower() else "Aa"
    return case + ("9" if digit else "") + ("-" if hyphen else "")


def letters_shape(is_small: bool, is_capitals: bool) -> str:
    """The `shape` of a word of ASCII letters."""
    return "a" if is_small else "AA" if is_capitals else "Aa"


def is_capitalised(kind: str) -> bool:
    return kind.startswith("A")


def shape_class(kind: str) -> str:
    return f"<unk:{kind}>"


def suffix_class(kind: str, suffix: str) -> str:
    return f"<unk:{kind}:{suffix}>"


def case_class(kind: str, tag: str) -> str:
    return f"<unk:{kind}={tag}>"


def other_spelling(word: str, known: Container[str]) -> str | None:
    spelling = word.lower()
    if spelling != word and spelling in known:
        return spelling
    spelling = word.capitalize()
    if spelling != word and spelling in known:
        return spelling
    spelling = word.upper()
    return spelling if spelling != word and spelling in known else None


def longest_suffix_class(word: str, kind: str, known: Container[str]) -> str:
    """The narrowest known class on the way from the shape through ever longer suffixes."""
    best = shape_class(kind)
    lowered = word.lower()
    for start in range(len(lowered) - 1, -1, -1):
        symbol = suffix_class(kind, lowered[start:])
        if symbol not in known:
            break
        best = symbol
    return best
