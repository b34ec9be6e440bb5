"""Puts a tool's result into the records that its rows came from."""

from collections.abc import Iterable, Iterator

from lexicon.base.symbols import DOCUMENT_START
from lexicon.formats.interface import Result
from lexicon.formats.jsonl.numbers import typed
from lexicon.formats.jsonl.reading import JsonLine
from lexicon.formats.jsonl.values import as_json, json_line
from lexicon.formats.options import ReadOptions
from lexicon.tags.chunks import OUTSIDE


def filled_lines(
    lines: Iterable[JsonLine], tagged: bytes, result: Result, options: ReadOptions
) -> Iterator[str]:
    """After an error `tagged` ends early, and so do the lines."""
    rows, at = tagged.decode().split("\n")[:-1], 0
    scheme = result.chunk_scheme()
    result_keys = options.fields if options.fields_are_asked and not result.fields else result.columns
    are_text = bool(result.fields) or not result.may_be_numbers
    for text, value, records in lines:
        # Writing only the new keys is several times faster. Other records are written in a standard spacing.
        can_extend = False
        for tokens, read_keys in filter(None, records):
            stop = at + len(tokens.tokens) + len(tokens.sentences)
            if stop > len(rows):
                return
            keys = result_keys or read_keys[-max(len(options.fields), 1) :]
            can_extend = tokens.is_tokenized and tokens.record is value and value.keys().isdisjoint(keys)
            for key, column in zip(keys, _last_columns(list(filter(None, rows[at:stop])), len(keys))):
                tokens.store(key, column if are_text else typed(column), scheme)
            at = stop
        if can_extend and keys:
            added = as_json({key: value[key] for key in keys})
            yield json_line(f"{text[:-1]}, {added[1:]}")
        else:
            yield json_line(as_json(value) if text else "")


def _last_columns(rows: list[str], count: int) -> list[list[str]]:
    text = "\t".join(rows)
    if DOCUMENT_START in text:  # such a row has passed through with no result
        table = [row.split("\t") for row in rows]
        return [
            [OUTSIDE if row[0] == DOCUMENT_START else row[at] for row in table] for at in range(-count, 0)
        ]
    cells = text.split("\t") if rows else []
    width = len(cells) // len(rows) if rows else count
    return [cells[at::width] for at in range(width - count, width)]
