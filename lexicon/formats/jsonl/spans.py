"""The character spans of annotation tools, as a JSON record holds them. Each fault is a ValueError."""

from typing import Any, NamedTuple

from lexicon.base.errors import Warn, quoted, shortened
from lexicon.base.offsets import Place
from lexicon.formats.jsonl import label_studio
from lexicon.formats.jsonl.units import OffsetUnits, doubled_offsets, from_utf16
from lexicon.formats.jsonl.values import as_cell, as_json

# Prodigy's answers for a record or a span that is not to be trusted.
REFUSALS = ("reject", "ignore")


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


def read_spans(items: list[Any], text: str, units: OffsetUnits | None, remark: Warn) -> list[LabelledSpan]:
    """If `units` is None, the offsets are known to count code points."""
    if label_studio.are_annotations(items):
        items = label_studio.labelled_regions(items, text, remark)
    accepted = [item for item in items if not (isinstance(item, dict) and item.get("answer") in REFUSALS)]
    if len(accepted) < len(items):
        remark("a span that the annotator rejected or ignored is left out")
    written = [_written_span(item, remark) for item in accepted]
    doubled = doubled_offsets(text) if any(span.text is not None for span in written) else []
    covered = [(_place_of_text(span, text, doubled), span.type) for span in written if span.text is not None]
    bare = [span for span in written if span.text is None]
    places = [span.place for span in bare]
    others = zip(units.as_code_points(places, text) if units else places, [span.type for span in bare])
    return [_trimmed(place, kind, text) for place, kind in (*covered, *others)]


def _written_span(item: Any, remark: Warn) -> _WrittenSpan:
    """From `[start, end, type]` or an object."""
    if isinstance(item, dict):
        start, end = (item.get(edge, item.get(f"{edge}_offset")) for edge in ("start", "end"))
        kind = next((item[key] for key in ("label", "labels", "type") if key in item), None)
        if isinstance(kind, list) and len(kind) > 1:
            remark("a span has several labels, and the first is read")
        kind, covered = kind[0] if isinstance(kind, list) and kind else kind, item.get("text")
    else:
        (start, end, kind), covered = [*item, None, None, None][:3], None
    if type(start) is not int or type(end) is not int:
        raise ValueError(f"{shortened(as_json(item))} is no span; give its start, its end and its label")
    return _WrittenSpan((start, end), kind, covered if isinstance(covered, str) else None)


def _place_of_text(span: _WrittenSpan, text: str, doubled: list[int]) -> Place:
    """The span's own text shows how its offsets count."""
    assert span.text is not None
    # Label Studio writes a line break as a backslash and an n.
    spellings = span.text.split(), span.text.replace("\\n", "\n").split()
    converted = from_utf16(doubled, span.place[0]), from_utf16(doubled, span.place[1])
    for start, end in span.place, converted:
        if text[start:end].split() in spellings:
            return start, end
    raise ValueError(f"the span {quoted(span.text)} is not at its offsets; count characters from 0")


def _trimmed(place: Place, kind: object, text: str) -> LabelledSpan:
    """The span without any white space at its edges."""
    start, end = place
    first, stop = start, end
    if 0 <= start < end <= len(text):
        while first < stop and text[first].isspace():
            first += 1
        while first < stop and text[stop - 1].isspace():
            stop -= 1
    if not 0 <= first < stop <= len(text):
        raise ValueError(f"the span from {start} to {end} is blank, or outside the text; mend it")
    return LabelledSpan(first, stop, as_cell(kind, "label"))
