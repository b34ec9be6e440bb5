"""Puts a tool's result into the records that its rows came from."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from lexicon.base.errors import quoted
from lexicon.base.symbols import DOCUMENT_START
from lexicon.formats.interface import Result
from lexicon.formats.jsonl.numbers import typed
from lexicon.formats.jsonl.reading import JsonLine
from lexicon.formats.jsonl.values import CONFIDENCE, Record, as_json, confidence_key, json_line
from lexicon.formats.options import ReadOptions
from lexicon.tags.chunks import OUTSIDE


def filled_lines(
    lines: Iterable[JsonLine],
    tagged: bytes,
    result: Result,
    options: ReadOptions,
    warn: Callable[[int, str], None],
) -> Iterator[str]:
    """After an error `tagged` ends early, and so do the lines."""
    rows, at = tagged.decode().split("\n")[:-1], 0
    scheme = result.chunk_scheme()
    is_asked = options.fields_are_asked and not result.fields
    result_keys = [*(options.fields if is_asked else result.columns), *[CONFIDENCE] * result.has_confidence]
    are_text = bool(result.fields) or not result.may_be_numbers
    for number, text, value, records in lines:
        # The keys to append to the line's own text, which is several times faster than encoding it again.
        appended: Sequence[str] = ()
        for tokens, read_keys in filter(None, records):
            stop = at + len(tokens.tokens) + len(tokens.sentences)
            if stop > len(rows):
                return
            keys = result_keys or read_keys[-max(len(options.fields), 1) :]
            if tokens.is_tokenized and tokens.record is value:
                taken = [key for key in keys if key in value]
                appended = () if taken else keys
                if not is_asked and (own := [key for key in taken if not isinstance(value[key], list)]):
                    warn(number, f"the record's own {quoted(own[0])} is replaced; rename it to keep it")
                if result.has_confidence or confidence_key(value) in taken:
                    _remove_confidence(value, taken if result.has_confidence else [])
            columns = _last_columns(list(filter(None, rows[at:stop])), len(keys))
            posteriors = columns.pop() if result.has_confidence else None
            for key, column in zip(keys, columns):
                tokens.store(key, column if are_text else typed(column), scheme)
            if posteriors is not None:
                tokens.store(CONFIDENCE, [1.0 if cell == OUTSIDE else float(cell) for cell in posteriors], "")
            at = stop
        if appended:
            yield json_line(f"{text[:-1]}, {as_json({key: value[key] for key in appended})[1:]}")
        else:
            yield json_line(as_json(value) if text else "")


def _remove_confidence(record: Record, replaced_keys: list[str]) -> None:
    """Drop an earlier tagger's confidence. The replaced keys are added again, just before the new one."""
    for key in CONFIDENCE, *replaced_keys:
        record.pop(key, None)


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
