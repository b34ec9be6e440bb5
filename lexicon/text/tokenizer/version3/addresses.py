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
_IN_QUERY = r"(?<=\?[^\s?]{0,500})"
_PATH_PART = (
    rf"(?:[{_OWN}!#$%&'*+,./:;=?@_~-]|[|^]{_IN_QUERY}(?=\w)|(?<=\.){_TOUCHING_RUN}(?=[./])"
    rf"|(?<=[/=#_(]|(?:/wiki/|_|{_TOUCHING})[\d+-]{{1,8}}){_TOUCHING_RUN})"
)
# Brackets count only in pairs. Square ones at the end of a path are taken for a footnote mark.
_BRACKETED = (
    rf"\({_PATH_PART}{{0,200}}+\)|\[[\w:]*\](?=[=/:&\[])|(?<=\w){_IN_QUERY}\[\w*\]|(?<=[/=])\{{\w+\}}"
)
# Punctuation at the end belongs to the sentence.
_PATH = rf"(?:{_PATH_PART}|{_BRACKETED})+(?<![!'*,.:;?])(?!{_OWN})"
# The countries' top-level domains: the codes of ISO 3166-1, with ac, eu, su and uk.
_COUNTRY_CODES = (
    "ac ad ae af ag ai al am ao aq ar as at au aw ax az ba bb bd be bf bg bh bi bj bl bm bn bo bq br bs "
    "bt bv bw by bz ca cc cd cf cg ch ci ck cl cm cn co cr cu cv cw cx cy cz de dj dk dm do dz ec ee eg "
    "eh er es et eu fi fj fk fm fo fr ga gb gd ge gf gg gh gi gl gm gn gp gq gr gs gt gu gw gy hk hm hn "
    "hr ht hu id ie il im in io iq ir is it je jm jo jp ke kg kh ki km kn kp kr kw ky kz la lb lc li lk "
    "lr ls lt lu lv ly ma mc md me mf mg mh mk ml mm mn mo mp mq mr ms mt mu mv mw mx my mz na nc ne nf "
    "ng ni nl no np nr nu nz om pa pe pf pg ph pk pl pm pn pr ps pt pw py qa re ro rs ru rw sa sb sc sd "
    "se sg sh si sj sk sl sm sn so sr ss st su sv sx sy sz tc td tf tg th tj tk tl tm tn to tr tt tv tw "
    "tz ua ug uk um us uy uz va vc ve vg vi vn vu wf ws ye yt za zm zw"
)
_COUNTRIES = "|".join([*_COUNTRY_CODES.split(), "рф", "бг", "ею", "ελ"])
# The common top-level domains that are longer than the two letters of a country.
_LONG_ENDINGS = (
    "(?i:com|org|net|edu|gov)(?<!Net|Gov)|mil|int|info|biz|app|dev|xyz|online|site|shop|store|tech|blog"
    "|cloud|news|wiki|museum|coop|aero|asia|cat|eus|mobi|travel|укр|рус|срб|бел|мкд|қаз|भारत|مصر|ایران|ישראל"
)
_UNSPACED_ENDINGS = "中国|中國|台灣|台湾|公司|网络|香港|한국|ไทย"
_KINDS = [
    # A URL that begins with a scheme or www.
    rf"(?<![a-zA-Z])(?:[a-zA-Z][a-zA-Z+]{{1,15}}://|(?i:www\.|mailto:))(?:{_LABEL}(?:\.{_LABEL})*)?(?:{_PATH})?"
    r"(?<![:.]|://)",
    # An e-mail address.
    rf"(?<!{_OWN})@?(?:{_OWN}(?:[{_OWN}_+'%-]|\.(?!\.)){{0,63}}+\.*"
    rf"|(?<!{_TOUCHING})(?:\p{{Hangul}}++\d++|{_TOUCHING_RUN}))@{_LABEL}(?:\.{_PLAIN_LABEL}|\.(?:{_UNSPACED_ENDINGS}))+",
    # A bare domain. Before a country code it needs two letters or more, unlike an abbreviation such as p.ex.
    rf"(?<![{_OWN}_-]|{_OWN}\.)@?(?:{_PLAIN_LABEL}\.){{1,6}}"
    rf"(?:{_LONG_ENDINGS}|(?<=\p{{L}}\w+\.|\w\p{{L}}\.)(?:{_COUNTRIES})(?!['’])|[a-z]{{2,12}}(?=/\w)(?<=\p{{L}}\.\w+)"
    rf"|(?<=[a-z]{{2}}\.[a-z]{{2,20}}\.)[a-z]{{3,20}})(?!{_OWN})(?::\d+)?(?:(?=/|[?#]\w+=){_PATH})?",
    # A domain whose ending is in Chinese, Korean or Thai.
    rf"(?<!{_OWN}){_LABEL}\.(?:{_UNSPACED_ENDINGS})",
]
_ADDRESS = compiled("|".join(_KINDS))
# Every address has this much, and most words with punctuation do not.
_POSSIBLE = re.compile(r"\w\.[^\W\d]\w|://|(?i:www\.|mailto:)|@[^@]*\.|[^\x00-\x7f]\.\w|\w\.[^\x00-\x7f]")


def find_addresses(text: str) -> Iterator[tuple[int, int]]:
    """Yield the start and end of each address."""
    if _POSSIBLE.search(text):
        yield from (match.span() for match in _ADDRESS.finditer(text))
