# cython: wraparound=True
"""The lemmatiser's two files, and a user's dictionary. Each is TSV that a person may edit.

A header row names the tag's columns. In the rules, ANY in a tag's column stands for any value.
From format 3, the rules file begins with the rows `format` and `confidence`. Both files
then close with the end marker. The first format has none of these.
"""

import re
from collections import Counter
from collections.abc import Iterable
from math import isfinite
from typing import NamedTuple

from lexicon.automata.flat import FlatFst
from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import JOINT, nfc
from lexicon.dictionaries.unimorph import READ_AS_UNIMORPH, are_unimorph, upos_of
from lexicon.formats.batch import Row
from lexicon.models.files import (
    END_MARKER,
    LEMMA_DICTIONARY_FILES,
    LEMMA_RULES,
    LEMMA_WORDS,
    ModelFiles,
    is_end_marker,
)
from lexicon.rows.reader import Reader
from lexicon.text.lemmatizer.casing import CASES, CHANGES, lowered
from lexicon.text.lemmatizer.edits import WILD

# The weights that `choosing` uses, by a feature's context and then by its trait.
LemmaWeights = dict[str, dict[str, float]]
# Each distinct word, tag and lemma of some training data, with its count.
LemmaCounts = Counter[tuple[str, tuple[str, ...], str]]
ANY = "*"
FORMAT = "3"
_RULE_COLUMNS = ("pattern", "replacement", "count")
_WEIGHT_COLUMNS = ["context", "candidate", "weight"]


class Tables(NamedTuple):
    fields: tuple[str, ...]
    # Rows of a word, its tag's columns and its lemma. Of a word's rows, the first that fits wins.
    words: list[list[str]]
    # Rows of a tag's columns, a pattern, its replacement and a count.
    rules: list[list[str]]
    is_first_format: bool
    # The share of the evidence that a lemma needs if training never saw it. With 0, the rules always win.
    confidence: float
    # If it was trained with dictionaries: their transducer, and the weights that it learnt for them.
    dictionary: tuple[FlatFst, LemmaWeights] | None = None

    def files(self) -> dict[str, bytes]:
        settings = [["format", FORMAT], ["confidence", f"{self.confidence:g}"]]
        return {
            LEMMA_WORDS: _text([["word", *self.fields, "lemma"], *self.words]),
            LEMMA_RULES: _text([*settings, [*self.fields, *_RULE_COLUMNS], *self.rules]),
        }


def weights_file(weights: LemmaWeights) -> bytes:
    rows = [
        [context, trait, f"{weight:g}"] for context, row in weights.items() for trait, weight in row.items()
    ]
    return _text([_WEIGHT_COLUMNS, *rows])


def _text(rows: Iterable[list[str]]) -> bytes:
    """After an empty line the marker is a comment, so the other tools can read the table too."""
    return "".join(["\t".join(row) + "\n" for row in [*rows, [], [END_MARKER]]]).encode()


def read_tables(files: ModelFiles) -> Tables:
    if not files.has(LEMMA_WORDS) and not files.has(LEMMA_RULES):
        raise LexiconError(f"{files.folder}: the folder has no lemmatiser; add one with train-lemmatizer")
    rules_file = _TableFile(files, LEMMA_RULES)
    file_format = rules_file.take_setting("format")
    if file_format not in (None, FORMAT):
        raise LexiconError(
            f"{rules_file.path}: the newer format {quoted(file_format)}; upgrade lexicon-tagger"
        )
    if file_format:
        files.require_end_marker(LEMMA_RULES)
        files.require_end_marker(LEMMA_WORDS)
    elif len(rules_file.rows) == 1 and (truncated := files.truncation([LEMMA_RULES])):
        raise truncated
    words_file = _TableFile(files, LEMMA_WORDS)
    confidence = "0" if file_format is None else rules_file.take_setting("confidence") or ""
    if not re.fullmatch(r"0(\.\d*)?|1(\.0*)?", confidence):
        cause = "the second row must be `confidence`, a tab and a number from 0 to 1"
        raise LexiconError(f"{rules_file.path}:2: {cause}; give one such as 0.5")
    fields = tuple(words_file.rows[0][1:-1]) or ("tag",)
    words = words_file.rows_below(["word", *fields, "lemma"], are_rules=False)
    rules = rules_file.rows_below([*fields, *_RULE_COLUMNS], are_rules=True)
    dictionary = _read_dictionary(files) if any(map(files.has, LEMMA_DICTIONARY_FILES)) else None
    return Tables(fields, words, rules, file_format is None, float(confidence), dictionary)


def _read_dictionary(files: ModelFiles) -> tuple[FlatFst, LemmaWeights]:
    dictionary, name = LEMMA_DICTIONARY_FILES
    files.require_end_marker(name)
    weights: LemmaWeights = {}
    for number, line in enumerate(files.text(name).split("\n")[1:], 2):
        try:
            context, trait, weight = line.split("\t")
            if not isfinite(float(weight)):
                raise ValueError
            weights.setdefault(context, {})[trait] = float(weight)
        except ValueError:
            if line and not is_end_marker(line):
                raise LexiconError(f"{files.path(name)}:{number}: the row is damaged; train again") from None
    return files.fst(dictionary), weights


class _TableFile:
    def __init__(self, files: ModelFiles, name: str) -> None:
        self.path = files.path(name)
        text = nfc(files.text(name))
        if any(padding in text for padding in (" \t", "\t ", " \n", "\n ", "\t\n")):
            text = re.sub(r"(?m)[ \t]+$|^ +| +(?=\t)|(?<=\t) +", "", text)
        self.lines = text.split("\n")
        lines = [line for line in self.lines if line and not (END_MARKER in line and is_end_marker(line))]
        self.rows = [line.split("\t") for line in lines] or [[""]]

    def take_setting(self, name: str) -> str | None:
        """Remove the first row and return its value, if it is that setting."""
        is_setting = len(self.rows) > 1 and len(self.rows[0]) == 2 and self.rows[0][0] == name
        return self.rows.pop(0)[1] if is_setting else None

    def rows_below(self, header: list[str], are_rules: bool) -> list[list[str]]:
        if self.rows[0] != header:
            raise self._error(self.rows[0], "the header row is lost or changed; put it back, or train again")
        for row in self.rows[1:]:
            if fault := _fault(row, len(header), are_rules):
                raise self._error(row, fault)
        return self.rows[1:]

    def _error(self, row: list[str], message: str) -> LexiconError:
        number = self.lines.index("\t".join(row)) + 1
        return LexiconError(f"{self.path}:{number}: {message}")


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


def read_lemma_dictionary(reader: Reader, has_upos: bool) -> dict[tuple[str, ...], str]:
    """A user's rows of a word, any of its tag's columns, and its lemma; by all but the lemma.

    `has_upos` says whether the tags include UPOS, to which a UniMorph table's features can be mapped.
    """
    rows = []
    for batch in reader.batches():
        for number, line in enumerate(batch.rows()):
            if line:
                rows.append(tuple(nfc(line.decode()).split("\t")))
                if len(rows[-1]) < 2 or not all(rows[-1]):
                    advice = (
                        "give word and lemma, or word, tag and lemma; an analyser goes to train --dictionary"
                    )
                    raise batch.fault(number, f"not a dictionary's row; {advice}")
    if are_unimorph(rows):
        reader.warn(f"{reader.name}: {READ_AS_UNIMORPH}")
        tags = [(upos_of(features) if has_upos else "") or "_" for _, _, features, *_ in rows]
        rows = [(form, tag, lemma) for (lemma, form, *_), tag in zip(rows, tags)]
    entries: dict[Row, str] = {}
    for row in rows:
        values = [value for cell in row[1:-1] for value in cell.split(JOINT) if value != "_"]
        entries.setdefault((row[0], *values), row[-1])
    return entries
