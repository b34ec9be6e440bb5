# cython: wraparound=True
"""The built-in rules for the tokens of one chunk: a stretch of text that has no white space.

A saved tokeniser has weights for what `split_chunk` says, with the word lists that it reads. So neither may
change: better rules go in a copy.
"""

import re
from collections.abc import Collection
from itertools import accumulate, pairwise

from lexicon.base.symbols import nfc
from lexicon.text.tokenizer.builtin import wordlists
from lexicon.text.tokenizer.interface import ZERO_WIDTH_JOINER, is_mark

STOPS = ".!?…。！？｡।॥؟۔።։‼⁇⁈⁉"
# For a cache: a chunk's tokens take several times the memory that it does.
CHUNK_WEIGHT = 6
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


def split_chunk(chunk: str, abbreviations: Collection[str]) -> list[str]:
    """Its tokens, which join to give it back. `abbreviations` are in lower case, without their full stop."""
    if chunk.isalpha() and chunk.lower() not in wordlists.FUSED:
        return [chunk]
    word, mark = chunk[:-1], chunk[-1]
    if mark in _PLAIN_MARKS and len(word) > 1 and word.isalpha():  # the next commonest kind of chunk
        small = word.lower()
        if small not in wordlists.FUSED and (mark != "." or nfc(small) not in abbreviations):
            return [word, mark]
    if chunk.isascii() or not any(map(is_mark, chunk)):
        return _split(chunk, abbreviations)
    # A pattern cannot see marks as letters, so the rules run on the first character of each cluster.
    clusters = _clusters(chunk)
    tokens = _split("".join([nfc(cluster)[0] for cluster in clusters]), abbreviations)
    return ["".join(clusters[a:b]) for a, b in pairwise(accumulate(map(len, tokens), initial=0))]


def _clusters(chunk: str) -> list[str]:
    """Each character with its marks, and emoji with those that they are joined to."""
    starts = [
        at
        for at, character in enumerate(chunk)
        if not at
        or not (is_mark(character) or (chunk[at - 1] == ZERO_WIDTH_JOINER and not character.isalnum()))
    ]
    return [chunk[begin:end] for begin, end in pairwise([*starts, len(chunk)])]


def _split(chunk: str, abbreviations: Collection[str]) -> list[str]:
    tokens: list[str] = []
    at = 0
    while at < len(chunk):
        if chunk[at] in _LONE_MARKS:
            tokens.append(chunk[at])
            at += 1
            continue
        end = _abbreviation_end(chunk, at, abbreviations) or _token_end(chunk, at)
        token = chunk[at:end]
        if (
            token.lower() in wordlists.PREFIXES
            and chunk[end : end + 1] == "-"
            and chunk[end + 1 : end + 2].isalpha()
        ):
            end = _token_end(chunk, end + 1)
        elif _has_lone_stop(chunk, end) and _INITIALS.fullmatch(token) and _is_initial(token, tokens):
            end += 1
        tokens += _without_clitics(chunk[at:end])
        at = end
    return tokens


def _token_end(chunk: str, at: int) -> int:
    match = _PLAIN_WORD.match(chunk, at) or _TOKEN.match(chunk, at)
    assert match  # the last alternative takes any character
    return match.end()


def _has_lone_stop(chunk: str, at: int) -> bool:
    return chunk[at : at + 1] == "." and chunk[at + 1 : at + 2] != "."


def _is_initial(token: str, earlier: list[str]) -> bool:
    """Not so the pronoun I, a letter in a script with no case, or the end of something longer, as in 5'x."""
    return token != "I" and token.lower() != token.upper() and not (earlier and earlier[-1][-1].isalnum())


def _abbreviation_end(chunk: str, at: int, abbreviations: Collection[str]) -> int:
    """Where the longest listed abbreviation that begins there ends, with its stop; 0 if there is none."""
    end = 0
    stop = chunk.find(".", at, at + LONGEST_ABBREVIATION)
    while stop >= 0:
        if chunk[at:stop].lower() in abbreviations and _has_lone_stop(chunk, stop):
            end = stop + 1
        stop = chunk.find(".", stop + 1, at + LONGEST_ABBREVIATION)
    return end if end and not chunk[end : end + 1].islower() else 0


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
