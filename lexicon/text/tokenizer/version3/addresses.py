"""Finds URLs, e-mail addresses and domain names, which always stay whole."""

import re
from collections.abc import Iterator

from lexicon.text.tokenizer.version3.characters import UNSPACED, compiled

# Chinese or Korean text may touch an address. So such letters belong to it only if they begin one of its
# parts, as in /wiki/北京, and not if they follow other letters, as in /help頁面.
_TOUCHING = rf"[{UNSPACED}\p{{Hangul}}]"
_OWN = rf"[[\p{{L}}\p{{M}}\p{{Nd}}\p{{Join_Control}}]--{_TOUCHING}]"
_TOUCHING_RUN = rf"{_TOUCHING}[{_TOUCHING}\p{{M}}]*+"
_LABEL = rf"(?:{_OWN}[{_OWN}_-]{{0,62}}+|(?<!{_TOUCHING}){_TOUCHING_RUN})"
_PLAIN_LABEL = rf"{_OWN}[{_OWN}_-]{{0,62}}+"
_PATH_PART = rf"(?:[{_OWN}!#$%&'*+,./:;=?@_~-]|(?<=[/=#_(]){_TOUCHING_RUN}|(?<=\.){_TOUCHING_RUN}(?=[./]))"
# Brackets count only in pairs, and punctuation at the end belongs to the sentence.
_PATH = rf"(?:{_PATH_PART}|\({_PATH_PART}{{0,200}}+\)|\[[\w:]*\](?=[=/:\[]))+(?<![!'*,.:;?])(?!{_OWN})"
# The common top-level domains that are longer than the two letters of a country.
_LONG_ENDINGS = (
    "(?i:com|org|net|edu|gov)(?<!Net|Gov)|mil|int|info|biz|app|dev|xyz|online|site|shop|store|tech|blog"
    "|cloud|news|wiki|museum|coop|aero|asia|cat|eus|mobi|travel|укр|рус|срб|бел|мкд|қаз|भारत|مصر|ایران|ישראל"
)
_UNSPACED_ENDINGS = "中国|中國|台灣|台湾|香港|한국|ไทย"
_KINDS = [
    rf"(?<![a-zA-Z])(?:[a-zA-Z][a-zA-Z+]{{1,15}}://|(?i:www\.|mailto:))(?:{_LABEL}(?:\.{_LABEL})*)?(?:{_PATH})?"
    r"(?<![:.]|://)",
    rf"(?<!{_OWN})@?(?:{_OWN}(?:[{_OWN}_+'%-]|\.(?!\.)){{0,63}}+\.*|(?<!{_TOUCHING}){_TOUCHING_RUN})"
    rf"@{_LABEL}(?:\.{_PLAIN_LABEL}|\.(?:{_UNSPACED_ENDINGS}))+",
    # A country's domain needs a name of two letters or more, unlike an abbreviation such as p.ex.
    rf"(?<![{_OWN}_-]|{_OWN}\.)@?(?:{_PLAIN_LABEL}\.){{1,6}}"
    rf"(?:{_LONG_ENDINGS}|(?<=\p{{L}}\w+\.|\w\p{{L}}\.)\p{{Ll}}{{2}}(?!['’])|[a-z]{{2,12}}(?=/\w)(?<=\p{{L}}\.\w+)"
    rf"|(?<=[a-z]{{2}}\.[a-z]{{2,20}}\.)[a-z]{{3,20}})(?!{_OWN})(?::\d+)?(?:(?=/|[?#]\w+=){_PATH})?",
    rf"(?<!{_OWN}){_LABEL}\.(?:{_UNSPACED_ENDINGS})",
]
_ADDRESS = compiled("|".join(_KINDS))
# Every address has this much, and most words with punctuation do not.
_POSSIBLE = re.compile(r"\w\.[^\W\d]\w|://|(?i:www\.|mailto:)|@.*\.|[^\x00-\x7f]\.\w|\w\.[^\x00-\x7f]")


def find_addresses(text: str) -> Iterator[tuple[int, int]]:
    """Yield the start and end of each address."""
    if _POSSIBLE.search(text):
        yield from (match.span() for match in _ADDRESS.finditer(text))
