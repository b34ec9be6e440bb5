"""A JSON record as a sentence: its tokens, and the tags that its lists or its character spans give them.

Each fault is a ValueError.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from lexicon.base.errors import quoted
from lexicon.formats.jsonl.values import Record, as_json
from lexicon.formats.options import TextSplitter
from lexicon.tags.chunks import OUTSIDE, chunks, from_io, is_inside

PREDICTED = "predicted"
TOKEN_KEYS = ("tokens", "words")
# The likeliest first. After these come any others that end in `tags` or `labels`.
TAG_KEYS = ("ner_tags", "tags", "labels", "label", "ner", "upos", "pos_tags", "pos", "xpos")
SPAN_KEYS = ("spans", "label", "labels", "entities", "ents", "annotations", "ner")
_UNFIT = re.compile("[\t\n\r\0\ud800-\udfff]")


class LabelledSpan(NamedTuple):
    start: int
    end: int
    type: str


def holds_spans(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, list | dict) for item in value)


def tag_keys(record: Record) -> list[str]:
    """Those that may hold the gold tags, the likeliest first."""
    if not any(key in record for key in TOKEN_KEYS):
        lists = []
    else:
        others = [key for key in record if key.endswith(("tags", "labels")) and not key.startswith(PREDICTED)]
        lists = [key for key in (*TAG_KEYS, *others) if isinstance(record.get(key), list)]
    spans = [key for key in SPAN_KEYS if holds_spans(record.get(key))]
    found = [key for key in lists if not holds_spans(record[key])] + [key for key in spans if record[key]]
    return list(dict.fromkeys(found)) or spans[:1]


def predicted_keys(record: Record) -> list[str]:
    named = [key for key in record if key == PREDICTED or key.startswith(PREDICTED + "_")]
    return [key for key in named if isinstance(record[key], list)]


class RecordSentence:
    """`tokens` leaves out any of the record's that are white space; `places` has where the others stood."""

    def __init__(self, record: Record, keys: Sequence[str], splitter: Callable[[], TextSplitter]) -> None:
        """If it must be tokenised, the spans under those keys end tokens."""
        self.record = record
        self.text = _text_of(record)
        self.overlaps = False
        self.listed = next((record[key] for key in TOKEN_KEYS if isinstance(record.get(key), list)), None)
        self._offsets: list[tuple[int, int]] | None = None
        if self.listed is not None:
            forms = [token.get("text") if isinstance(token, dict) else token for token in self.listed]
        elif self.text is not None:
            spans = [span for key in keys if holds_spans(record.get(key)) for span in self._spans(key)]
            cuts = sorted({edge for span in spans for edge in span[:2]})
            self._offsets = list(splitter().offsets(self.text, cuts))
            forms = [" ".join(self.text[start:end].split()) for start, end in self._offsets]
        else:
            raise ValueError('the record has neither a list of "tokens" nor a "text"; rename its key')
        self.size = len(forms)
        self.places = [place for place, form in enumerate(forms) if not isinstance(form, str) or form.strip()]
        self.tokens = [_cell(forms[place], "token") for place in self.places]

    @property
    def offsets(self) -> list[tuple[int, int]]:
        if self._offsets is None:
            self._offsets = list(self._found_in_text())
        return self._offsets

    @property
    def _counted_text(self) -> str:
        if self.text is None:
            raise ValueError('the record has spans, and no "text" to count in; give a tag for each token')
        return self.text

    def _found_in_text(self) -> Iterator[tuple[int, int]]:
        end = 0
        for token in self.tokens:
            start = self._counted_text.find(token, end)
            if start < 0:
                advice = "drop the tokens, or mend them"
                raise ValueError(f"the token {quoted(token)} is not in the text; {advice}")
            end = start + len(token)
            yield start, end

    def tags(self, key: str) -> list[str]:
        """One for each token. Spans give IOB2, and a text without the key has none."""
        value = self.record.get(key, [])
        if value == []:
            return [OUTSIDE] * len(self.tokens)
        if holds_spans(value):
            return self._chunk_tags(self._spans(key))
        if not isinstance(value, list) or len(value) != self.size:
            found = f"{len(value)} tags" if isinstance(value, list) else "no list"
            advice = "mend it, or check --field"
            raise ValueError(f"{self.size} tokens, and {found} under {quoted(key)}; {advice}")
        return [_cell(value[place], "tag") for place in self.places]

    def store(self, key: str, values: list[Any], scheme: str) -> None:
        """Put a value for each token in the record: as spans, if they are chunk tags and it has spans."""
        has_spans = self.listed is None or any(
            holds_spans(self.record.get(name)) for name in (key, *SPAN_KEYS)
        )
        are_objects = "spans" in self.record or any(isinstance(token, dict) for token in self.listed or ())
        was_spans = holds_spans(self.record.get(key)) and any(map(is_inside, map(str, values)))
        if self.text is None or not (has_spans or are_objects) or not (scheme or was_spans):
            by_place = dict(zip(self.places, values, strict=True))
            if self.listed is None:
                self.listed = self.record[TOKEN_KEYS[0]] = self.tokens
            self.record[key] = list(map(by_place.get, range(self.size)))
            return
        tags = [from_io(str(tag)) if scheme == "io" else str(tag) for tag in values]
        spans = [(self.offsets[first][0], self.offsets[last][1], kind) for first, last, kind in chunks(tags)]
        self.record[key] = [dict(zip(("start", "end", "label"), s)) if are_objects else s for s in spans]

    def _spans(self, key: str) -> list[LabelledSpan]:
        return [_span(item, self._counted_text) for item in _span_items(self.record[key])]

    def _chunk_tags(self, spans: list[LabelledSpan]) -> list[str]:
        """Of spans that overlap, the longer is kept."""
        tags = [OUTSIDE] * len(self.tokens)
        firsts = {start: place for place, (start, _) in enumerate(self.offsets)}
        lasts = {end: place for place, (_, end) in enumerate(self.offsets)}
        taken: list[int] = []  # where each kept span starts and ends, in order
        for start, end, kind in sorted(set(spans), key=lambda span: (span.start - span.end, span)):
            if start not in firsts or end not in lasts:
                raise ValueError(f"the span from {start} to {end} cuts a token; drop the tokens, or mend it")
            at = bisect_right(taken, start)
            if at % 2 or bisect_left(taken, end) > at:
                self.overlaps = True
                continue
            taken[at:at] = start, end
            first, last = firsts[start], lasts[end]
            tags[first : last + 1] = [f"B-{kind}"] + [f"I-{kind}"] * (last - first)
        return tags


def _cell(value: object, what: str) -> str:
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    if not isinstance(value, str) or not value.strip(" ") or _UNFIT.search(value):
        raise ValueError(f"{as_json(value)[:40]} is no {what}; give a string with no tab or line break")
    return value.strip(" ")


def _text_of(record: Record) -> str | None:
    """Label Studio keeps it under `data`."""
    data = record.get("data")
    text = record.get("text", data.get("text") if isinstance(data, dict) else data)
    return text if isinstance(text, str) else None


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
    return LabelledSpan(end - len(inside.lstrip()), start + len(inside.rstrip()), _cell(kind, "label"))


def _from_utf16(text: str, offset: int) -> int:
    """A tool that runs in a browser counts an emoji twice."""
    return offset - bisect_left(_doubled(text), offset)


@lru_cache(1)
def _doubled(text: str) -> list[int]:
    """Where such characters begin, by that count."""
    found = re.finditer("[\U00010000-\U0010ffff]", text)
    return [match.start() + earlier for earlier, match in enumerate(found)]
