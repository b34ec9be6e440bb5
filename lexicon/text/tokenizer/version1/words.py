# cython: wraparound=True
"""FROZEN: the rules of version 1 for splitting a *substring*, which is the text between two spaces."""

import re
from collections.abc import Collection
from itertools import accumulate, pairwise

from lexicon.base.symbols import nfc
from lexicon.text.tokenizer.interface import ZERO_WIDTH_JOINER, is_mark
from lexicon.text.tokenizer.version1 import wordlists

STOPS = ".!?…。！？｡।॥؟۔።։‼⁇⁈⁉"
# The weight of a cache entry: a substring's tokens take several times as much memory as its text.
CACHE_WEIGHT = 6
LONGEST_ABBREVIATION = 32
_PLAIN_MARKS = ",.;:!?)"
# No longer token begins with one of these.
_LONE_MARKS = ',()[]"“”«»'
_VOWELS = "aeiouyhàâéèêëîïôùûœæ"
_LETTER = r"[^\W\d_]"
_EMOTICON = r"(?:[:;=]-?(?:\)+|\(+|[DPp](?!\w)|[/|](?![\w/]))|<3+(?!\d)|\^_*\^|-_+-)"
# At each place, the first of these that fits is the token.
_TOKEN = re.compile(
    "|".join(
        [
            r"""(?i:(?:https?|ftp)://|www\.|mailto:)[^<>"“”«»，。]*(?:[\w/=#]|\(\w+\))""",  # an address
            r"\w[\w.+'-]{0,63}@\w[\w-]*(?:\.\w[\w-]*)*",  # an e-mail address
            rf"(?<!\w)(?:@\w+|#{_LETTER}\w*)",  # a handle or a hashtag
            rf"(?<!\d){_EMOTICON}",
            r"(?i:[bw]/[co](?!\w)|w/(?!\w))",  # b/c, w/o, w/
            r"\d+(?:/\d+)+(?!\w)|(?:\d+-){2,}\d+(?!\w)|\d{3}-\d{4}(?!\w)",  # a date, or a phone number
            r"\d+(?:[.,:]\d+)*(?=(?i:[ap]m|k|mm|cm|km|kg|lbs?|mph|hrs?|mins?|[mg]b)(?!\w))",  # 10 of 10am
            r"(?:(?<![\w.])\.)?\d+(?:[.,:]\d+)+(?:(?:st|nd|rd|th|s)(?!\w))?|(?<![\w.])\.\d+",
            r"(?<!\w)['’]\d\ds?(?!\w)",  # '90s
            rf"(?:{_LETTER}\.)+{_LETTER}(?!\w)|(?i:ph\.d)(?!\w)",  # U.S, with its last stop still to come
            r"(?:\w[\w-]{0,63}\.){1,4}(?i:com|org|net|edu|gov|io|uk|docx?|xlsx?|pdf|txt|html?|jpe?g|png|gif|zip)(?!\w)",
            r"_{2,}",
            rf"\w+(?:['’]{_LETTER}+|(?<=[A-Z])&[A-Z]{{1,2}}(?!\w))*",  # a word, with any clitics; AT&T
            r"\.{2,}(?![!?])|[.!?]+|[！？]+",
            r"(?P<repeated>[-*=~+#<>$…—`'])(?P=repeated)*",
            r"[\U0001f1e6-\U0001f1ff]{2}",  # a flag
            r".",
        ]
    ),
    re.DOTALL,
)
# A word that nothing after it makes into something longer. Trying it first halves the time.
_PLAIN_WORD = re.compile(rf"""{_LETTER}+(?=[-,;!?)"”]+(?:{_LETTER}+[-,;!?)"”]*)?\.?$|\.?$)""")
_CLITIC = re.compile(rf"(?<=\w){wordlists.CLITIC}$")
_INITIALS = re.compile(rf"(?:{_LETTER}\.)*{_LETTER}")


def is_emoticon(token: str) -> bool:
    return re.fullmatch(_EMOTICON, token) is not None


def split_substring(substring: str, abbreviations: Collection[str]) -> list[str]:
    """Return tokens that add up to the substring. `abbreviations` are in lower case, with no full stop."""
    if substring.isalpha() and substring.lower() not in wordlists.FUSED:
        return [substring]
    word, mark = substring[:-1], substring[-1]
    if mark in _PLAIN_MARKS and len(word) > 1 and word.isalpha():  # the next commonest kind of substring
        small = word.lower()
        if small not in wordlists.FUSED and (mark != "." or nfc(small) not in abbreviations):
            return [word, mark]
    if substring.isascii() or not any(map(is_mark, substring)):
        return _split(substring, abbreviations)
    # A pattern cannot see marks as letters, so the rules run on the first character of each cluster.
    clusters = _clusters(substring)
    tokens = _split("".join([nfc(cluster)[0] for cluster in clusters]), abbreviations)
    return ["".join(clusters[a:b]) for a, b in pairwise(accumulate(map(len, tokens), initial=0))]


def _clusters(substring: str) -> list[str]:
    """Each character with its marks, and emoji with those that they are joined to."""
    starts = [0]
    for at, (before, character) in enumerate(pairwise(substring), 1):
        if not (is_mark(character) or (before == ZERO_WIDTH_JOINER and not character.isalnum())):
            starts.append(at)
    return [substring[begin:end] for begin, end in pairwise([*starts, len(substring)])]


def _split(substring: str, abbreviations: Collection[str]) -> list[str]:
    tokens: list[str] = []
    at = 0
    while at < len(substring):
        if substring[at] in _LONE_MARKS:
            tokens.append(substring[at])
            at += 1
            continue
        end = _abbreviation_end(substring, at, abbreviations) or _token_end(substring, at)
        token = substring[at:end]
        if (
            token.lower() in wordlists.PREFIXES
            and substring[end : end + 1] == "-"
            and substring[end + 1 : end + 2].isalpha()
        ):
            end = _token_end(substring, end + 1)
        elif _has_lone_stop(substring, end) and _INITIALS.fullmatch(token) and _is_initial(token, tokens):
            end += 1
        tokens += _without_clitics(substring[at:end])
        at = end
    return tokens


def _token_end(substring: str, at: int) -> int:
    match = _PLAIN_WORD.match(substring, at) or _TOKEN.match(substring, at)
    assert match  # the last alternative takes any character
    return match.end()


def _has_lone_stop(substring: str, at: int) -> bool:
    return substring[at : at + 1] == "." and substring[at + 1 : at + 2] != "."


def _is_initial(token: str, earlier: list[str]) -> bool:
    """False for the pronoun I, a letter in a script with no case, and the end of a longer token (5'x)."""
    return token != "I" and token.lower() != token.upper() and not (earlier and earlier[-1][-1].isalnum())


def _abbreviation_end(substring: str, at: int, abbreviations: Collection[str]) -> int:
    """Where the longest listed abbreviation that begins there ends, with its stop; 0 if there is none."""
    end = 0
    stop = substring.find(".", at, at + LONGEST_ABBREVIATION)
    while stop >= 0:
        if substring[at:stop].lower() in abbreviations and _has_lone_stop(substring, stop):
            end = stop + 1
        stop = substring.find(".", stop + 1, at + LONGEST_ABBREVIATION)
    return end if end and not substring[end : end + 1].islower() else 0


def _without_clitics(word: str) -> list[str]:
    if cut := wordlists.FUSED.get(word.lower()):
        return [word[:cut], word[cut:]]
    plain = word.replace("’", "'")
    if "'" not in plain or "@" in plain or "/" in plain:
        return [word]
    clitics: list[str] = []
    end = len(word)
    while len(clitics) < 2 and (clitic := _CLITIC.search(plain, 0, end)):  # as in shouldn't've
        clitics.insert(0, word[clitic.start() : end])
        end = clitic.start()
    head, _, rest = plain[:end].partition("'")
    if rest and head.lower() in wordlists.ELIDED and rest[0].lower() in _VOWELS:
        return [word[: len(head) + 1], word[len(head) + 1 : end], *clitics]
    return [word[:end], *clitics]
