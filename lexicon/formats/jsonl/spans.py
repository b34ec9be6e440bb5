"""The character spans of annotation tools, as a JSON record holds them. Each fault is a ValueError."""

from typing import Any, NamedTuple

from lexicon.base.errors import quoted
from lexicon.base.offsets import Place
from lexicon.formats.jsonl.units import OffsetUnits, from_utf16
from lexicon.formats.jsonl.values import Record, as_cell, as_json


class LabelledSpan(NamedTuple):
    start: int
    end: int
    type: str


class _WrittenSpan(NamedTuple):
    place: Place
    type: object
    # The text that it covers, if the tool writes that too.
    text: str | None


def holds_spans(value: object) -> bool:
    if not isinstance(value, list) or (value and isinstance(value[0], str)):
        return False
    return all(isinstance(item, list | dict) for item in value)


def is_unannotated_task(record: Record) -> bool:
    """Whether this is a task of Label Studio's that nobody has done, or that everybody skipped."""
    if not isinstance(record.get("data"), dict) or not {"annotations", "predictions"} & record.keys():
        return False
    work = record.get("annotations", [])
    return isinstance(work, list) and all(
        isinstance(item, dict) and item.get("was_cancelled") for item in work
    )


def read_spans(items: list[Any], text: str, units: OffsetUnits | None) -> list[LabelledSpan]:
    """If `units` is None, the offsets are known to count code points."""
    written = list(map(_written_span, _span_items(items)))
    covered = [(_place_of_text(span, text), span.type) for span in written if span.text is not None]
    bare = [span for span in written if span.text is None]
    places = [span.place for span in bare]
    others = zip(units.as_code_points(places, text) if units else places, [span.type for span in bare])
    return [_trimmed(place, kind, text) for place, kind in (*covered, *others)]


def _span_items(items: list[Any]) -> list[Any]:
    """Label Studio lists each annotator's work, and the first is read. Only its labels are spans."""
    if not all(isinstance(item, dict) and isinstance(item.get("result"), list) for item in items):
        return items
    results: list[Any] = next((item["result"] for item in items if not item.get("was_cancelled")), [])
    values = [
        result.get("value")
        for result in results
        if isinstance(result, dict) and str(result.get("type", "labels")).lower().endswith("labels")
    ]
    return [value for value in values if isinstance(value, dict) and "start" in value]


def _written_span(item: Any) -> _WrittenSpan:
    """From `[start, end, type]` or an object."""
    if isinstance(item, dict):
        start, end = (item.get(edge, item.get(f"{edge}_offset")) for edge in ("start", "end"))
        kind = next((item[key] for key in ("label", "labels", "type") if key in item), None)
        kind, covered = kind[0] if isinstance(kind, list) and kind else kind, item.get("text")
    else:
        (start, end, kind), covered = [*item, None, None, None][:3], None
    if type(start) is not int or type(end) is not int:
        raise ValueError(f"{as_json(item)[:40]} is no span; give its start, its end and its label")
    return _WrittenSpan((start, end), kind, covered if isinstance(covered, str) else None)


def _place_of_text(span: _WrittenSpan, text: str) -> Place:
    """The span's own text shows how its offsets count."""
    assert span.text is not None
    # Label Studio writes a line break as a backslash and an n.
    spellings = span.text.split(), span.text.replace("\\n", "\n").split()
    converted = from_utf16(text, span.place[0]), from_utf16(text, span.place[1])
    for start, end in span.place, converted:
        if text[start:end].split() in spellings:
            return start, end
    raise ValueError(f"the span {quoted(span.text)} is not at its offsets; count characters from 0")


def _trimmed(place: Place, kind: object, text: str) -> LabelledSpan:
    """The span without any white space at its edges."""
    start, end = place
    inside = text[start:end]
    if not (0 <= start < end <= len(text) and inside.strip()):
        raise ValueError(f"the span from {start} to {end} is blank, or outside the text; mend it")
    return LabelledSpan(end - len(inside.lstrip()), start + len(inside.rstrip()), as_cell(kind, "label"))
