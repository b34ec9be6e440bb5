"""Python values as rows, for the API. A wrong type is a TypeError, and bad text a LexiconError."""

import reprlib
from collections.abc import Iterable, Mapping, Set
from itertools import chain
from typing import Any

from lexicon.base.errors import LexiconError
from lexicon.base.symbols import DOCUMENT_START, nfc
from lexicon.corpus.examples import BOUNDARY, Corpus, example_of
from lexicon.formats.batch import Row
from lexicon.formats.options import Need
from lexicon.formats.sample import ModelHints, Sample, wordlike
from lexicon.io.cursor import Cursor
from lexicon.io.layout import USUAL

# Iterable, but never the list that was meant.
_NO_LISTS = (str, bytes, bytearray, Mapping, Set)


def is_list(value: object) -> bool:
    """Whether it is items in an order: a list, a tuple, an array or an iterator."""
    return isinstance(value, Iterable) and not isinstance(value, _NO_LISTS)


def _row(token: object) -> Row:
    """From a string, or from several. As in a file, spaces around a field are no part of it."""
    if isinstance(token, str):
        return (token.strip(" ") or token,)
    row = tuple(token) if isinstance(token, Iterable) and is_list(token) else (token,)
    for field in row:
        if is_list(field):
            raise TypeError(
                f"{reprlib.repr(token)} is a sentence, where a token is expected; nest one list less"
            )
        if not isinstance(field, str):
            raise TypeError(
                f"{reprlib.repr(field)} is of type {type(field).__name__}; give a token or a tag as a string"
            )
    return tuple([field.strip(" ") or field for field in row])


def _line(row: Row) -> bytes:
    for field in row:
        if not field or "\t" in field or "\n" in field or "\r" in field:
            raise LexiconError(
                f"{_shown(field, row)} is empty, or has a tab or a line break; split the text again"
            )
    try:
        return "\t".join(row).encode() + b"\n"
    except UnicodeEncodeError:
        raise LexiconError(f"{_shown(row[0], row)} is not valid Unicode; decode the text again") from None


def _shown(field: str, row: Row) -> str:
    return f"the token {reprlib.repr(field)}" if len(row) == 1 else f"a field of {reprlib.repr(row)}"


def _are_sentences(items: list[object], all_rows: list[Row], columns: int, hints: ModelHints) -> bool:
    """Whether the items that are not strings are sentences, and not tokens with their columns."""
    sequences = [item for item in items if not isinstance(item, str)]
    rows = [row for item, row in zip(items, all_rows) if not isinstance(item, str)]
    if len(set(map(len, rows))) != 1:
        return len(rows) > 1
    in_tuples = all(isinstance(item, tuple) for item in sequences)
    surplus = [field for row in rows for field in row[columns:]]
    if not surplus:
        return columns == 1 and not in_tuples
    # More columns than the model reads: rows that kept their gold tags, or else words.
    sample = Sample(Need.TOKENS, hints)
    if sample.are_tags([row[USUAL.tag] for row in rows]) or not wordlike([*chain(*rows)]):
        return False
    return not in_tuples or sample.are_words(surplus)


def sentence_cursor(tokens: Iterable[object], columns: int, hints: ModelHints) -> Cursor:
    """A cursor at one sentence, for a model that reads that many columns. Its length may be 0."""
    if isinstance(tokens, str):
        raise TypeError("a sentence is a list of tokens; split the string first")
    if isinstance(tokens, _NO_LISTS):
        raise TypeError(
            f"a sentence is a list of tokens, not a {type(tokens).__name__}; put them in their order"
        )
    items = list(tokens)
    rows = list(map(_row, items))
    if _are_sentences(items, rows, columns, hints):
        raise TypeError(
            "this looks like a list of sentences; pass it to tag_sentences, "
            "or give each token just the columns that the model reads"
        )
    if any(len(row) < columns for row in rows):
        raise LexiconError(f"the model reads {columns} columns; give each token as a tuple")
    cursor = Cursor(b"".join(map(_line, rows)), marks_documents=False)
    cursor.advance()
    return cursor


def tags_in(choice: object) -> list[str]:
    """From a tag, from any collection of them, or from None."""
    if choice is None:
        return []
    tags: list[Any] = [choice]
    if isinstance(choice, Iterable) and not isinstance(choice, str):
        tags = list(choice)
    if not all(isinstance(tag, str) for tag in tags):
        raise TypeError(f"{reprlib.repr(choice)} is not a tag or some tags; give each tag as a string")
    return list(map(nfc, tags))


def corpus_of(sentences: Iterable[Iterable[object]]) -> Corpus:
    """From sentences of (token, ..., tag). Empty sentences are passed over."""
    corpus: Corpus = []
    width = 0
    for number, sentence in enumerate(sentences, 1):
        try:
            rows = _training_rows(sentence)
            width = width or len(rows[0] if rows else ())
            if other := {len(row) for row in rows} - {width}:
                raise LexiconError(
                    f"{min(other)} columns, where earlier rows have {width}; make the rows alike"
                )
        except (TypeError, LexiconError) as failure:
            raise type(failure)(f"sentence {number}: {failure}") from None
        if rows:
            corpus += [*(example_of(row, USUAL) for row in rows), BOUNDARY]
    if not corpus:
        raise LexiconError("the training data is empty; give sentences of (token, tag)")
    return corpus


def _training_rows(sentence: Iterable[object]) -> list[Row]:
    if not is_list(sentence):
        raise TypeError(f"{reprlib.repr(sentence)} is not a sentence; give a list of (token, tag)")
    if (
        isinstance(sentence, tuple)
        and len(sentence) == 2
        and all(isinstance(half, list) for half in sentence)
    ):
        raise TypeError("this looks like (tokens, tags); give zip(tokens, tags)")
    rows = []
    for item in sentence:
        if isinstance(item, str):
            raise TypeError(
                f"{reprlib.repr(item)} is not (token, tag); give a list of sentences of such pairs"
            )
        row = _row(item)
        if row[:1] == (DOCUMENT_START,):
            continue
        if not USUAL.has_tag(len(row)):
            raise LexiconError(f"{reprlib.repr(row)} has no tag; give each token as (token, tag)")
        if b"\0" in _line(row):  # a model's text files could not hold it
            raise LexiconError(f"{reprlib.repr(row)} has a null character; remove it")
        rows.append(tuple(map(nfc, row)))
    return rows
