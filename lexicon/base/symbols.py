"""How words and tags are spelled in tables and symbol tables.

Text that looks like a reserved symbol takes one more backslash. A *label* is a tag as the
search sees it: the tag itself, or `TAG{{detail}}`, which is printed as `TAG`.
"""

import re
from collections.abc import Iterable
from unicodedata import normalize

from lexicon.base import limits
from lexicon.base.errors import LexiconError
from lexicon.base.patterns import pattern

EPSILON = "<eps>"
UNKNOWN = "<unk>"
PRIOR = "<prior>"
NUMBER = "<number>"
START = "<s>"
END = "</s>"
# Between the parts of a joint tag, as in `NOUN NN Number=Sing`.
JOINT = " "
# A row that begins with this is no token, but the start of a document.
DOCUMENT_START = "-DOCSTART-"
# The top two bits of a byte that goes on with a character of UTF-8.
CONTINUATION = 0b10
# The pattern of what `tag` appends with `--confidence`, `--costs` or `--posteriors`.
SCORE = r"(?:.*:)?-?\d+\.\d{4}"
# A pattern for a character that no cell of a row can hold.
UNFIT_FOR_CELL = "[\0\t\n\r\ud800-\udfff]"

_RESERVED = pattern(r"\\*<(?:eps|epsilon|prior|/?s|unk(?::.*)?)>", re.DOTALL)
_NUMBER = pattern(r"[-+−]?[.,]?\d+(?:[.,]\d+)*")
_QUOTE = pattern("['‘’ʼ“”„]")
PLAIN_QUOTES = str.maketrans("‘’ʼ“”„", "'" * 3 + '"' * 3)
_DETAIL_ESCAPES = {ord(character): f"%{ord(character):02X}" for character in "%{}| "}


def nfc(text: str) -> str:
    return normalize("NFC", text)


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def requoted(word: str) -> list[str]:
    """The word with its quotes and apostrophes as typed, and as typeset. Empty if it has none."""
    if _QUOTE.search(word) is None:
        return []
    plain = word.translate(PLAIN_QUOTES)
    return [plain, plain.replace("'", "’")]


def escape(text: str) -> str:
    """The symbol for a word or a label."""
    return "\\" + text if text.endswith(">") and _RESERVED.fullmatch(text) else text


def unescape(symbol: str) -> str:
    return symbol[1:] if symbol.startswith("\\") and _RESERVED.fullmatch(symbol) else symbol


def is_reserved(symbol: str) -> bool:
    return symbol.startswith("<") and _RESERVED.fullmatch(symbol) is not None


def refine(tag: str, *details: str) -> str:
    """The label for a tag that carries details. They hold no braces, so the last `{{` splits it."""
    return tag + "{{" + "|".join(detail.translate(_DETAIL_ESCAPES) for detail in details) + "}}"


def bare_tag(label: str) -> str:
    """The tag that a label is printed as."""
    tag = label.rpartition("{{")[0] if label.endswith("}}") else ""
    return tag or label


def plain_label(tag: str) -> str:
    """The label for a tag with no details, even one that is itself spelled like a refined label."""
    return tag if bare_tag(tag) == tag else refine(tag)


def capital_label(tag: str) -> str:
    """The tag on any capitalised word. No word is empty, so this is no word's label."""
    return refine(tag, "", "capital")


def check_tag_count(labels: Iterable[str], source: str, most: int = limits.TAGS) -> None:
    count = len(set(map(bare_tag, labels)))
    if count > most:
        advice = "are the columns swapped? The token goes first and the tag last"
        raise LexiconError(f"{source}: {count} distinct tags, and the limit is {most}; {advice}")
