"""The lemmatiser's two files, and a user's dictionary. Each is TSV that a person may edit.

A header row names the tag's columns. In the rules, ANY in a tag's column stands for any value.
This is their first format. A later one begins with a row of `format` and its number.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import JOINT, nfc
from lexicon.formats.batch import Row
from lexicon.io.files import text_blocks
from lexicon.models.files import ModelFiles
from lexicon.rows.reader import Reader
from lexicon.text.files import LEMMA_RULES, LEMMA_WORDS
from lexicon.text.lemmatizer.casing import CASES, CHANGES, lowered
from lexicon.text.lemmatizer.edits import WILD

ANY = "*"
_RULE_COLUMNS = ("pattern", "replacement", "count")


class Tables(NamedTuple):
    fields: tuple[str, ...]
    # Rows of a word, its tag's columns and its lemma. Of a word's rows, the first that fits wins.
    words: list[list[str]]
    # Rows of a tag's columns, a pattern, its replacement and a count.
    rules: list[list[str]]

    def files(self) -> dict[str, bytes]:
        return {
            LEMMA_WORDS: _text([["word", *self.fields, "lemma"], *self.words]),
            LEMMA_RULES: _text([[*self.fields, *_RULE_COLUMNS], *self.rules]),
        }


def _text(rows: Iterable[list[str]]) -> bytes:
    return "".join(["\t".join(row) + "\n" for row in rows]).encode()


def read_tables(files: ModelFiles) -> Tables:
    if not files.has(LEMMA_WORDS) and not files.has(LEMMA_RULES):
        raise LexiconError(f"{files.folder}: the folder has no lemmatiser; add one with train-lemmatizer")
    (header, *words), (rule_header, *rules) = (
        _rows(files, name) or [[]] for name in (LEMMA_WORDS, LEMMA_RULES)
    )
    fields = tuple(header[1:-1])
    for name, is_right in (
        (LEMMA_WORDS, fields and header == ["word", *fields, "lemma"]),
        (LEMMA_RULES, rule_header == [*fields, *_RULE_COLUMNS]),
    ):
        if not is_right:
            advice = "put it back, or train again"
            raise LexiconError(f"{files.path(name)}:1: the header row is lost or changed; {advice}")
    return Tables(fields, words, rules)


def _rows(files: ModelFiles, name: str) -> list[list[str]]:
    """Each row, checked against the first. Blank lines are passed over."""
    blocks = text_blocks(iter([files.read(name)]), files.path(name))
    text = nfc(b"".join([block.data for block in blocks]).decode())
    if any(padding in text for padding in (" \t", "\t ", " \n", "\n ", "\t\n")):
        text = re.sub(r"(?m)[ \t]+$|^ +| +(?=\t)|(?<=\t) +", "", text)
    lines = text.split("\n")
    rows = [line.split("\t") for line in lines if line]
    if rows and len(rows[0]) == 2 and rows[0][0] == "format":
        advice = "upgrade lexicon-tagger"
        raise LexiconError(f"{files.path(name)}: the newer format {quoted(rows[0][1])}; {advice}")
    for row in rows[1:]:
        if fault := _fault(row, len(rows[0]), name == LEMMA_RULES):
            number = lines.index("\t".join(row)) + 1
            raise LexiconError(f"{files.path(name)}:{number}: {fault}")
    return rows


def _fault(row: list[str], width: int, is_rule: bool) -> str:
    if len(row) != width or "" in row:
        return f"{sum(map(bool, row))} columns, where the header has {width}; fill each, with a tab between"
    if not is_rule:
        return ""
    pattern, replacement, count = row[-3:]
    if not (count.isascii() and count.isdigit() and len(count) < 10 and int(count)):
        return f"the count {quoted(count)} is not a whole number from 1 up; give 1, or more for more weight"
    if pattern in CASES:
        if replacement in CHANGES:
            return ""
        return f"no change of case {quoted(replacement)}; use {', '.join(CHANGES)}"
    if not 1 <= pattern.count(WILD) == replacement.count(WILD) <= 2:
        return "not an edit; give the pattern and its replacement one * each, or two, as in *ies and *y"
    if pattern != lowered(pattern):
        return "the pattern has capitals, so it would fit no word; write it in small letters"
    return ""


def read_lemma_dictionary(reader: Reader) -> dict[tuple[str, ...], str]:
    """A user's rows of a word, any of its tag's columns, and its lemma; by all but the lemma."""
    entries: dict[Row, str] = {}
    for batch in reader.batches():
        for number, line in enumerate(batch.rows()):
            row = tuple(nfc(line.decode()).split("\t"))
            if line and (len(row) < 2 or not all(row)):
                advice = "give word and lemma, or word, tag and lemma"
                raise batch.fault(number, f"not a dictionary's row; {advice}")
            if line:
                values = [value for cell in row[1:-1] for value in cell.split(JOINT) if value != "_"]
                entries.setdefault((row[0], *values), row[-1])
    return entries
