"""Parses and writes lines of JSON, keeping each number as it was written. Each fault is a ValueError."""

import json
import math
import re
from itertools import accumulate, pairwise
from typing import Any

from lexicon.base import limits
from lexicon.base.errors import shortened
from lexicon.base.symbols import UNFIT_FOR_CELL

Record = dict[str, Any]
# The keys that `tokenize --to jsonl` adds to a record.
TOKENS, OFFSETS, SENTENCES, FILE = "tokens", "offsets", "sentences", "file"
# The key that `tag --confidence` adds to such a record.
CONFIDENCE = "confidence"
_UNFIT = re.compile(UNFIT_FOR_CELL)


class _Number:
    """A number that a float would not print as it was written, such as `1.50`."""

    def __init__(self, text: str) -> None:
        self.text = text


def _as_written(text: str) -> object:
    return float(text) if repr(float(text)) == text else _Number(text)


_decode = json.JSONDecoder(parse_float=_as_written).decode
_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def as_json(value: object) -> str:
    try:
        return _encode(value)
    except TypeError:  # it holds a _Number
        if isinstance(value, dict):
            return "{" + ", ".join([f"{as_json(key)}: {as_json(item)}" for key, item in value.items()]) + "}"
        if isinstance(value, list | tuple):
            return "[" + ", ".join(map(as_json, value)) + "]"
        assert isinstance(value, _Number)
        return value.text


def json_line(text: str) -> str:
    """End a line of JSON. Half of a surrogate pair can only be written as an escape."""
    return (text if text.isascii() else text.encode(errors="backslashreplace").decode()) + "\n"


def records_in(line: str) -> tuple[Any, list[Record]]:
    """The line's value, and its records: itself, or its items."""
    if line.count("[") + line.count("{") > limits.JSON_DEPTH and _depth(line) > limits.JSON_DEPTH:
        raise ValueError(f"JSON nested more than {limits.JSON_DEPTH} deep; flatten it")
    try:
        value = _decode(line)
    except json.JSONDecodeError as error:
        cause = f"{error.msg.removesuffix(' at').lower()} at character {error.pos + 1}"
        raise ValueError(f"bad JSON ({cause}); put one whole object on each line") from None
    except ValueError:
        raise ValueError("a number of thousands of digits; make it a string") from None
    if isinstance(value, dict):
        return value, [value]
    if not (isinstance(value, list) and all(isinstance(record, dict) for record in value)):
        raise ValueError('not a JSON object; give each sentence as {"tokens": [...]} or {"text": "..."}')
    return value, value


def _depth(line: str) -> int:
    unescaped = line.replace("\\\\", "").replace('\\"', "")
    brackets = re.sub(r"[^][{}]+", "", "".join(unescaped.split('"')[::2]))
    return max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0)


def value_at(record: Record, key: str) -> Any:
    """Look a key up. If there is no key `data.text`, that means `text` inside `data`. Raises KeyError."""
    if key in record:
        return record[key]
    outer, _, inner = key.partition(".")
    if not isinstance(record[outer], dict):
        raise KeyError(key)
    return value_at(record[outer], inner)


def confidence_key(record: Record) -> str | None:
    """The key of the tags that the record's confidence belongs to, which is the key just before it."""
    if not isinstance(record.get(CONFIDENCE), list):
        return None
    return next((key for key, following in pairwise(record) if following == CONFIDENCE), None)


def is_null(value: object) -> bool:
    """Python's json module writes a missing value of pandas as NaN."""
    return value is None or (isinstance(value, float) and math.isnan(value))


def id_text(value: object) -> str:
    """A record's ID as text. It is empty for null."""
    if isinstance(value, str):
        return value
    return "" if is_null(value) else as_json(value)


def are_plain_cells(values: list[Any]) -> bool:
    """Whether each value is a cell as it stands. This is many times faster than `as_cell` on each."""
    try:
        text = "".join(values)
    except TypeError:
        return False
    return " " not in text and text.isprintable() and all(values)


def as_cell(value: object, what: str) -> str:
    """A token or a tag as the cell of a row."""
    if isinstance(value, str) and value.strip(" ") and not _UNFIT.search(value):
        return value.strip(" ")
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    raise ValueError(f"{shortened(as_json(value))} is no {what}; give a string with no tab or line break")
