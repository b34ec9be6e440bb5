"""Tells the format of a file from its first lines.

The verdict is a function of the lines alone, never of how they arrived. A tool that answers as it
reads looks no further than the first sentence, so that it never waits on a coprocess.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from enum import Enum
from itertools import islice
from typing import NamedTuple, Protocol

from lexicon.base.symbols import nfc

FORMATS = {
    "tsv": "one token a line",
    "columns": "columns split by spaces",
    "lines": "one sentence a line",
    "slash": "word/tag lines",
    "conllu": "CoNLL-U",
    "csv": "CSV",
    "text": "running text",
}
SAMPLE_LINES = 100
MOST = 0.8
_CONLLU_WORD = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}[ \t]*")
_DOCUMENT_START = re.compile(r"-DOCSTART-(?:[ \t]|$)")


class Need(Enum):
    """What a tool wants of its input."""

    TOKENS = "text to tag"
    TAGGED = "two columns or more"
    ROWS = "any rows"


class Clues(Protocol):
    """What a model can tell about its input."""

    tags: list[str]

    def knows(self, word: str) -> bool: ...

    def has_spaced_words(self) -> bool: ...


class Verdict(NamedTuple):
    format: str
    sure: bool = True
    # Commas or semicolons seem to divide the fields. If that is sure, the file is refused.
    delimited: bool = False


def split_at_spaces(line: str) -> list[str]:
    """Only ASCII spaces and tabs divide: a no-break space or U+2028 is part of a token."""
    return [item for item in line.replace("\t", " ").split(" ") if item]


def often_spaced(words: Iterable[str]) -> bool:
    """Whether a vocabulary has more spaces than the odd `100 000`."""
    return _share([" " in word for word in words]) > 0.01


def detect(lines: Iterator[str], need: Need, streaming: bool, clues: Clues | None) -> Verdict:
    sample: list[list[str]] = []
    texts: list[str] = []
    closed = False  # whether a sentence has ended; a block of comments is none
    comments = 0
    for line in islice(lines, 100 * SAMPLE_LINES):  # blank lines and comments must end somewhere
        text = line.strip(" \t")
        if not text or _DOCUMENT_START.match(text):
            closed = not all(text.startswith("# ") for text in texts)
            if closed and streaming:
                break
            continue
        if _CONLLU_WORD.fullmatch(line):
            return Verdict("conllu")
        if text.startswith("#") and comments == len(texts):
            comments += 1
        elif "\t" in text:
            return Verdict("tsv")
        texts.append(text)
        sample.append(split_at_spaces(text))
        if len(sample) - comments >= SAMPLE_LINES:
            closed = True
            break
        if need is Need.TOKENS and clues and len(sample) > comments and _is_plainly_prose(sample, clues):
            return Verdict("lines", sure=False)
    if not texts or any("\t" in text for text in texts):
        return Verdict("tsv")
    return _judge(texts, sample, closed, need, clues)


def _share(flags: list[bool]) -> float:
    return sum(flags) / max(len(flags), 1)


def _tag_share(fields: list[str], clues: Clues) -> float:
    """Punctuation says nothing, since it is often its own tag."""
    tags = set(clues.tags)
    return _share([nfc(field) in tags for field in _wordlike(fields)])


def _wordlike(fields: list[str]) -> list[str]:
    return [field for field in fields if any(map(str.isalnum, field))]


def _is_plainly_prose(sample: list[list[str]], clues: Clues) -> bool:
    """Whether the first line settles it: known words, and no tags."""
    items = sample[-1]
    return (
        len(sample) == 1
        and len(items) > 1
        and not clues.has_spaced_words()
        and _share([clues.knows(item) and item not in clues.tags for item in items[1:]]) > 0.5
        and (len(items) > 3 or not any(item.isupper() or item in clues.tags for item in items[1:]))
    )


def _judge(
    texts: list[str], sample: list[list[str]], closed: bool, need: Need, clues: Clues | None
) -> Verdict:
    items = [item for line in sample for item in line]
    spaced = len(items) > len(sample)
    if _share(["/" in item[1:-1] for item in items]) >= MOST:
        if clues and _tag_share([item.rpartition("/")[2] for item in items], clues) > 0.5:
            return Verdict("slash")
        if need is Need.TAGGED or (need is Need.ROWS and spaced):
            return Verdict("slash", sure=len(items) >= 5 and spaced)
    width, agreeing = Counter(map(len, sample)).most_common(1)[0]
    aligned = width > 1 and agreeing >= MOST * len(sample)
    for delimiter in ",;":
        if _share([delimiter in text[1:-1] for text in texts]) >= MOST and not _is_spaced(texts, delimiter):
            last_fields = [text.rpartition(delimiter)[2].strip('"') for text in texts]
            if (need is Need.TAGGED and not aligned) or (clues and _tag_share(last_fields, clues) > 0.5):
                return Verdict("tsv", delimited=True)
            if len(texts) > 2 and not spaced:
                return Verdict("tsv", sure=False, delimited=True)
    if not spaced:
        return Verdict("tsv")
    if need is Need.TOKENS:
        return _judge_tokens(texts, sample, closed, width if aligned else 0, clues)
    if aligned and (need is Need.TAGGED or len(sample) > 1):
        return Verdict("columns", sure=agreeing >= 5)
    return Verdict("tsv", sure=need is Need.TAGGED or len(items) < 2 * len(sample))


def _is_spaced(texts: list[str], delimiter: str) -> bool:
    """Prose, as opposed to a table: a space follows the mark, in lines of several words."""
    return _share([f"{delimiter} " in text and text.count(" ") > 2 for text in texts]) > 0.5


def _judge_tokens(
    texts: list[str], sample: list[list[str]], closed: bool, width: int, clues: Clues | None
) -> Verdict:
    if width and clues:
        columns = [[line[column] for line in sample if len(line) == width] for column in range(1, width)]
        if any(_tag_share(column, clues) > 0.5 for column in columns):
            return Verdict("columns", sure=len(sample) >= 3)
    spaced = [text for text in texts if " " in text]
    if clues and clues.has_spaced_words():
        if _share([clues.knows(text) for text in spaced]) >= 0.5:
            return Verdict("tsv")
        if sum(map(len, sample)) <= 2 * len(sample):
            return Verdict("tsv", sure=False)
    if width and len(sample) > 1:
        last = _wordlike([line[-1] for line in sample])
        # Labels from some other tag set are no words of the model's.
        tabular = closed or all(map(str.isupper, last))
        if tabular and last and not (clues and _share(list(map(clues.knows, last))) >= 0.5):
            return Verdict("columns", sure=False)
    mostly_single = len(sample) > 2 and 2 * len(spaced) < len(sample)
    return Verdict("tsv" if mostly_single else "lines", sure=False)
