"""Converts the API's arguments to rows. A wrong type raises TypeError, and bad text LexiconError."""

import reprlib
from collections.abc import Iterable, Mapping, Set
from itertools import chain
from typing import Any

from lexicon.base.errors import LexiconError
from lexicon.base.symbols import DOCUMENT_START, nfc
from lexicon.corpus.examples import BOUNDARY, Corpus, example_of
from lexicon.formats.batch import Row
from lexicon.formats.jsonl.values import is_null
from lexicon.formats.options import Need
from lexicon.formats.sample import ModelHints, Sample, wordlike
from lexicon.io.cursor import Cursor
from lexicon.io.layout import USUAL

# These types are iterable, but passing one in place of a list is always a mistake.
_NO_LISTS = (str, bytes, bytearray, Mapping, Set)


def is_list(value: object) -> bool:
    """Whether the value is an ordered collection: a list, a tuple, an array or an iterator."""
    return isinstance(value, Iterable) and not isinstance(value, _NO_LISTS)


def document_text(value: object) -> str:
    """Convert one text of a collection. None is an empty text, and so are the NaN and the NA of pandas."""
    if isinstance(value, str):
        return value
    if is_null(value) or type(value).__name__ == "NAType":
        return ""
    raise TypeError(f"{reprlib.repr(value)} is of type {type(value).__name__}; give a text as a string")


def _row(token: object) -> Row:
    """Convert a string or a sequence of strings. Spaces around a field are dropped, as in a file."""
    if isinstance(token, str):
        return (token.strip(" ") or token,)
    row = tuple(token) if isinstance(token, Iterable) and is_list(token) else (token,)
    for field in row:
        if is_list(field):
            advice = "nest one list less"
            raise TypeError(f"{reprlib.repr(token)} is a sentence, where a token is expected; {advice}")
        if not isinstance(field, str):
            advice = "give a token or a tag as a string"
            raise TypeError(f"{reprlib.repr(field)} is of type {type(field).__name__}; {advice}")
    return tuple([field.strip(" ") or field for field in row])


def _line(row: Row) -> bytes:
    for field in row:
        if not field or "\t" in field or "\n" in field or "\r" in field:
            advice = "split the text again"
            raise LexiconError(f"{_shown(field, row)} is empty, or has a tab or a line break; {advice}")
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
    # The surplus fields are either gold tags, which are allowed, or more words.
    sample = Sample(Need.TOKENS, hints)
    if sample.are_tags([row[USUAL.tag] for row in rows]) or not wordlike([*chain(*rows)]):
        return False
    return not in_tuples or sample.are_words(surplus)


def sentence_cursor(tokens: Iterable[object], columns: int, hints: ModelHints) -> Cursor:
    """A cursor at one sentence, for a model that reads that many columns. Its length may be 0."""
    if isinstance(tokens, str):
        raise TypeError("a sentence is a list of tokens; split the string first")
    if isinstance(tokens, _NO_LISTS):
        advice = "put them in their order"
        raise TypeError(f"a sentence is a list of tokens, not a {type(tokens).__name__}; {advice}")
    items = list(tokens)
    rows = list(map(_row, items))
    if _are_sentences(items, rows, columns, hints):
        advice = "pass it to tag_sentences, or give each token just the columns that the model reads"
        raise TypeError(f"this looks like a list of sentences; {advice}")
    if any(len(row) < columns for row in rows):
        raise LexiconError(f"the model reads {columns} columns; give each token as a tuple")
    cursor = Cursor(b"".join(map(_line, rows)), marks_documents=False)
    cursor.advance()
    return cursor


def tags_in(choice: object) -> list[str]:
    """Convert a tag, a collection of tags, or None to a list of tags."""
    if choice is None:
        return []
    tags: list[Any] = [choice]
    if isinstance(choice, Iterable) and not isinstance(choice, str):
        tags = list(choice)
    if not all(isinstance(tag, str) for tag in tags):
        raise TypeError(f"{reprlib.repr(choice)} is not a tag or some tags; give each tag as a string")
    return list(map(nfc, tags))


def corpus_of(sentences: Iterable[Iterable[object]]) -> Corpus:
    """Build a corpus from sentences of (token, ..., tag). Empty sentences are ignored."""
    corpus: Corpus = []
    width = 0
    for number, sentence in enumerate(sentences, 1):
        try:
            rows = _training_rows(sentence)
            width = width or len(rows[0] if rows else ())
            if other := {len(row) for row in rows} - {width}:
                advice = "make the rows alike"
                raise LexiconError(f"{min(other)} columns, where earlier rows have {width}; {advice}")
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
            advice = "give a list of sentences of such pairs"
            raise TypeError(f"{reprlib.repr(item)} is not (token, tag); {advice}")
        row = _row(item)
        if row[:1] == (DOCUMENT_START,):
            continue
        if not USUAL.has_tag(len(row)):
            raise LexiconError(f"{reprlib.repr(row)} has no tag; give each token as (token, tag)")
        if b"\0" in _line(row):  # a model's text files could not hold it
            raise LexiconError(f"{reprlib.repr(row)} has a null character; remove it")
        rows.append(tuple(map(nfc, row)))
    return rows
