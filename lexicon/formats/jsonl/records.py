"""A JSON record's tokens and sentences, and the tags that its lists or its character spans give them.

Each fault is a ValueError.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

from lexicon.base.errors import quoted
from lexicon.base.offsets import Place, found_in, word_places
from lexicon.formats.jsonl.spans import LabelledSpan, holds_spans, read_spans
from lexicon.formats.jsonl.units import OffsetUnits
from lexicon.formats.jsonl.values import OFFSETS, SENTENCES, TOKENS, Record, are_plain_cells, as_cell, is_null
from lexicon.formats.options import TextSplitter
from lexicon.tags.chunks import OUTSIDE, chunks, from_io, is_inside

PREDICTED = "predicted"
_PREDICTED_FIELD = PREDICTED + "_"
TOKEN_KEYS = (TOKENS, "words")
# The likeliest first. After these come any others that end in `tags` or `labels`.
TAG_KEYS = ("ner_tags", "tags", "labels", "label", "ner", "upos", "pos_tags", "pos", "xpos")
SPAN_KEYS = ("spans", "label", "labels", "entities", "ents", "annotations", "ner")
_ONLY_FOR_SPANS = ("spans", "label", "entities", "ents")


def is_tokenized(record: Record) -> bool:
    """Whether the record has the lists that `tokenize --to jsonl` adds. Other programs use the names too."""
    if SENTENCES not in record or not _are_pairs(ranges := record[SENTENCES]):
        return False
    tokens, offsets = record.get(TOKENS), record.get(OFFSETS)
    if not (isinstance(tokens, list) and isinstance(offsets, list) and len(tokens) == len(offsets)):
        return False
    end = 0
    for first, stop in ranges:
        if first != end or stop < first:
            return False
        end = stop
    return end == len(tokens)


def _are_pairs(value: object) -> bool:
    if type(value) is not list:
        return False
    for pair in value:
        if type(pair) is not list or len(pair) != 2 or type(pair[0]) is not int or type(pair[1]) is not int:
            return False
    return True


def tag_keys(record: Record) -> list[str]:
    """The keys that may hold the gold tags, the likeliest first."""
    if not any(isinstance(record.get(key), list) for key in TOKEN_KEYS):
        lists = []
    else:
        others = [key for key in record if key.endswith(("tags", "labels")) and not key.startswith(PREDICTED)]
        lists = [key for key in (*TAG_KEYS, *others) if isinstance(record.get(key), list)]
    spans = [key for key in SPAN_KEYS if holds_spans(record.get(key))]
    found = [key for key in lists if not holds_spans(record[key])] + [key for key in spans if record[key]]
    return list(dict.fromkeys(found)) or spans[:1]


def predicted_keys(record: Record) -> list[str]:
    named = [key for key in record if key == PREDICTED or key.startswith(_PREDICTED_FIELD)]
    return [key for key in named if isinstance(record[key], list)]


class RecordTokens:
    """`tokens` leaves out any of the record's that are white space; `places` has where the others stood.

    `sentences` has the range of `tokens` that each sentence takes.
    """

    def __init__(
        self,
        record: Record,
        keys: Sequence[str],
        splitter: Callable[[], TextSplitter],
        is_tokenized: bool,
        units: OffsetUnits,
    ) -> None:
        """If the text must be tokenised, the spans under those keys end tokens."""
        self.record = record
        self.units = units
        # Each key's spans are read once, so that they count once as evidence of the units.
        self._read_spans: dict[str, list[LabelledSpan]] = {}
        self.overlaps = False
        self.is_tokenized = is_tokenized
        lists = [record[key] for key in TOKEN_KEYS if isinstance(record.get(key), list)]
        self.listed: list[Any] | None = lists[0] if lists else None
        # The offsets of the tokens, if the record or the tokeniser gives them.
        self._given: list[Place] | None = None
        # Whether the text was split by a model's tokeniser, which finds sentences and multiword tokens.
        self._is_split_by_model = False
        if self.listed is not None:
            forms = self.listed
            ends = [end for _, end in record[SENTENCES]] if self.is_tokenized else [len(forms)]
        elif self.text is not None:
            spans = [span for key in keys if holds_spans(record.get(key)) for span in self._spans(key)]
            sentences = splitter().words(self.text, [span[:2] for span in spans])
            self._is_split_by_model = splitter().is_from_model
            self._given = [(start, end) for sentence in sentences for _, start, end in sentence]
            forms = [form for sentence in sentences for form, _, _ in sentence]
            ends = list(accumulate(map(len, sentences)))
        else:
            advice = "to use another key's text, pipe it through tokenize --format jsonl --column KEY"
            raise ValueError(f'the record has neither a list of "tokens" nor a "text"; {advice}')
        self.size = len(forms)
        self.places: Sequence[int] = range(self.size)
        self.tokens: list[str] = forms
        if not are_plain_cells(forms):
            forms = [form.get("text") if isinstance(form, dict) else form for form in forms]
            self.places = [at for at, form in enumerate(forms) if not isinstance(form, str) or form.strip()]
            self.tokens = [as_cell(forms[place], "token") for place in self.places]
            ends = [bisect_left(self.places, end) for end in ends]
        self.sentences = [(first, stop) for first, stop in pairwise([0, *ends]) if first < stop]

    @cached_property
    def text(self) -> str | None:
        """The text that the tokens came from, if the record has it."""
        if not (self.is_tokenized and self.given_offsets):
            return _text_of(self.record)
        # `tokenize --column` may have named any key, so look for the text that the offsets fit best.
        offsets = self.given_offsets

        def fit(text: str) -> int:
            if len(text) < offsets[-1][1]:
                return 0
            return sum(text[start:end] == token for token, (start, end) in zip(self.tokens, offsets))

        usual = _text_of(self.record) or ""
        best = max([usual, *_strings_in(self.record)], key=fit)
        if fit(best):
            return best
        return usual if len(usual) >= offsets[-1][1] else None

    @cached_property
    def given_offsets(self) -> list[Place] | None:
        """Each token's offsets, if the record lists them or its text was tokenised here."""
        if self.is_tokenized and _are_pairs(self.record.get(OFFSETS)):
            listed = self.record[OFFSETS]
            return word_places(self.tokens, [tuple(listed[place]) for place in self.places])
        return None if self._given is None else word_places(self.tokens, self._given)

    @cached_property
    def offsets(self) -> list[Place]:
        if self.given_offsets is not None:
            return self.given_offsets
        found = found_in(self._counted_text, self.tokens)
        if len(found) < len(self.tokens):
            advice = "drop the tokens, or mend them"
            raise ValueError(f"the token {quoted(self.tokens[len(found)])} is not in the text; {advice}")
        return found

    @property
    def _counted_text(self) -> str:
        if self.text is None:
            raise ValueError('the record has spans, and no "text" to count in; give a tag for each token')
        return self.text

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
        if len(self.tokens) == self.size and are_plain_cells(value):
            return value
        return [as_cell(value[place], "tag") for place in self.places]

    def store(self, key: str, values: list[Any], scheme: str) -> None:
        """Put a value for each token in the record: as spans, if they are chunk tags and it has spans."""
        record = self.record
        held_spans = holds_spans(record.get(key))
        are_chunks = scheme or (held_spans and any(map(is_inside, map(str, values))))
        if are_chunks and (held_spans or self._takes_spans(key)) and self.text is not None:
            with suppress(ValueError):  # tokens that are not in the text can only have a list of tags
                spans = self._as_spans([from_io(str(tag)) if scheme == "io" else str(tag) for tag in values])
                are_objects = self._has_objects() or (self.is_tokenized and key == "spans")
                record[key] = [dict(zip(("start", "end", "label"), s)) if are_objects else s for s in spans]
                return
        if self.listed is None:
            self.listed = record[TOKENS] = self.tokens
            if self._is_split_by_model and not {OFFSETS, SENTENCES} & record.keys():
                record |= {OFFSETS: self._given, SENTENCES: self.sentences}
        if len(values) < self.size:
            by_place = dict(zip(self.places, values, strict=True))
            values = list(map(by_place.get, range(self.size)))
        record[key] = values

    def _takes_spans(self, key: str) -> bool:
        """Whether chunks go under that key as offsets, and not as a list of tags."""
        if self.is_tokenized:
            return key in _ONLY_FOR_SPANS
        has_list = any(holds_spans(self.record.get(name)) for name in SPAN_KEYS)
        return self.listed is None or has_list or self._has_objects()

    def _has_objects(self) -> bool:
        """Whether its spans are objects, as Prodigy's are."""
        return "spans" in self.record or any(isinstance(token, dict) for token in self.listed or ())

    def _as_spans(self, tags: list[str]) -> list[LabelledSpan]:
        return [
            LabelledSpan(self.offsets[start + first][0], self.offsets[start + last][1], kind)
            for start, stop in self.sentences
            for first, last, kind in chunks(tags[start:stop])
        ]

    def _spans(self, key: str) -> list[LabelledSpan]:
        if not self.record[key]:
            return []
        if key not in self._read_spans:
            units = None if key == PREDICTED else self.units
            self._read_spans[key] = read_spans(self.record[key], self._counted_text, units)
        return self._read_spans[key]

    def _chunk_tags(self, spans: list[LabelledSpan]) -> list[str]:
        """Of spans that overlap, the longer is kept."""
        tags = [OUTSIDE] * len(self.tokens)
        firsts = {start: place for place, (start, _) in reversed(list(enumerate(self.offsets)))}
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


def _text_of(record: Record) -> str | None:
    """Label Studio keeps it under `data`. A null text is an empty one."""
    data = record.get("data")
    text = record.get("text", data.get("text") if isinstance(data, dict) else data)
    has_key = "text" in record or (isinstance(data, dict) and "text" in data)
    if has_key and is_null(text) and not any(key in record for key in TOKEN_KEYS):
        return ""
    return text if isinstance(text, str) else None


def _strings_in(record: Record) -> Iterator[str]:
    for value in record.values():
        if isinstance(value, str):
            yield value
        elif isinstance(value, dict):
            yield from _strings_in(value)
