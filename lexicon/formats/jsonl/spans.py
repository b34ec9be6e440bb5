"""The character spans of annotation tools, as a JSON record holds them. Each fault is a ValueError."""

import re
from bisect import bisect_left
from functools import lru_cache
from typing import Any, NamedTuple

from lexicon.base.errors import quoted
from lexicon.formats.jsonl.values import as_cell, as_json


class LabelledSpan(NamedTuple):
    start: int
    end: int
    type: str


def holds_spans(value: object) -> bool:
    if not isinstance(value, list) or (value and isinstance(value[0], str)):
        return False
    return all(isinstance(item, list | dict) for item in value)


def read_spans(items: list[Any], text: str) -> list[LabelledSpan]:
    return [_span(item, text) for item in _span_items(items)]


def _span_items(items: list[Any]) -> list[Any]:
    """Label Studio lists each annotator's work, and the first is read."""
    if not all(isinstance(item, dict) and isinstance(item.get("result"), list) for item in items):
        return items
    results: list[Any] = next((item["result"] for item in items if not item.get("was_cancelled")), [])
    values = [result.get("value") for result in results if isinstance(result, dict)]
    return [value for value in values if isinstance(value, dict) and "start" in value]


def _span(item: Any, text: str) -> LabelledSpan:
    """From `[start, end, type]` or an object, less any white space at its edges."""
    if isinstance(item, dict):
        start, end = (item.get(edge, item.get(f"{edge}_offset")) for edge in ("start", "end"))
        kind = next((item[key] for key in ("label", "labels", "type") if key in item), None)
        kind, covered = kind[0] if isinstance(kind, list) and kind else kind, item.get("text")
    else:
        (start, end, kind), covered = [*item, None, None, None][:3], None
    if type(start) is not int or type(end) is not int:
        raise ValueError(f"{as_json(item)[:40]} is no span; give its start, its end and its label")
    if isinstance(covered, str) and text[start:end].split() != covered.split():
        start, end = _from_utf16(text, start), _from_utf16(text, end)
        if text[start:end].split() != covered.split():
            raise ValueError(f"the span {quoted(covered)} is not at its offsets; count characters from 0")
    inside = text[start:end]
    if not (0 <= start < end <= len(text) and inside.strip()):
        raise ValueError(f"the span from {start} to {end} is blank, or outside the text; mend it")
    return LabelledSpan(end - len(inside.lstrip()), start + len(inside.rstrip()), as_cell(kind, "label"))


def _from_utf16(text: str, offset: int) -> int:
    """A tool that runs in a browser counts an emoji twice."""
    return offset - bisect_left(_doubled(text), offset)


@lru_cache(1)
def _doubled(text: str) -> list[int]:
    """Where such characters begin, by that count."""
    found = re.finditer("[\U00010000-\U0010ffff]", text)
    return [match.start() + earlier for earlier, match in enumerate(found)]
