"""Which keys of a record hold its tokens, its gold tags and its predicted tags."""

from collections.abc import Sequence
from typing import Any

from lexicon.formats.conllu.format import DEFAULT_FIELD
from lexicon.formats.jsonl import spacy
from lexicon.formats.jsonl.spans import holds_spans
from lexicon.formats.jsonl.values import TOKENS, Record, confidence_key
from lexicon.tags.chunks import OUTSIDE, is_inside

PREDICTED = "predicted"
_PREDICTED_FIELD = PREDICTED + "_"
TOKEN_KEYS = (TOKENS, "words")
# The likeliest first. After these come any others that end in `tags` or `labels`.
TAG_KEYS = ("ner_tags", "tags", "labels", "label", "ner", "upos", "pos_tags", "pos", "xpos")
SPAN_KEYS = ("spans", "label", "labels", "entities", "ents", "annotations", "completions", "ner")
_USUAL_KEYS = frozenset((*TAG_KEYS, *SPAN_KEYS))
# Exports may end with these lists, which can look like a tagger's result.
_OTHER_LISTS = frozenset((*TOKEN_KEYS, "chunk_tags", "chunks", "Comments", "relations", "drafts"))


def field_value(record: Record, key: str) -> Any:
    """The record's value for a field, or None. spaCy keeps some fields inside its tokens."""
    if key in record or not spacy.is_doc(record):
        return record.get(key)
    return spacy.field_values(record, key)


def has_field(record: Record, key: str) -> bool:
    return key in record or field_value(record, key) is not None


def tag_keys(record: Record) -> list[str]:
    """The keys that may hold the gold tags, the likeliest first."""
    if not any(isinstance(record.get(key), list) for key in TOKEN_KEYS):
        lists = []
    else:
        others = [key for key in record if key.endswith(("tags", "labels")) and not key.startswith(PREDICTED)]
        lists = [key for key in (*TAG_KEYS, *others) if isinstance(record.get(key), list)]
    spans = [key for key in SPAN_KEYS if holds_spans(record.get(key))]
    if "label" in spans and "Comments" in record and "relations" not in record:
        return ["label"]  # doccano, which copies any imported keys into its export
    found = [key for key in lists if not holds_spans(record[key])] + [key for key in spans if record[key]]
    found = list(dict.fromkeys(found)) or spans[:1]
    if spacy.is_doc(record):
        found += [key for key in spacy.TAG_ATTRIBUTES if key not in found and has_field(record, key)]
    return found


def predicted_keys(record: Record) -> list[str]:
    named = [key for key in record if key == PREDICTED or key.startswith(_PREDICTED_FIELD)]
    return [key for key in named if isinstance(record[key], list)]


def predictions_of(record: Record, fields: Sequence[str]) -> list[str]:
    """The keys under which `tag` has put those fields. The result is empty if it has not."""
    predicted = predicted_keys(record)
    named = [_PREDICTED_FIELD + field for field in fields or (DEFAULT_FIELD,)]
    if all(key in predicted for key in named):
        return named
    return [PREDICTED] if PREDICTED in predicted and len(named) == 1 else []


def appended_key(record: Record) -> str | None:
    """The last key, if it holds chunks and is not a usual key for gold tags, as after `tag --field KEY`."""
    key = confidence_key(record) or next(reversed(record), "")
    value = record.get(key)
    if key in _OTHER_LISTS or key in predicted_keys(record) or not isinstance(value, list):
        return None
    if not value:  # Label Studio's `predictions` is usually empty
        return None if key in _USUAL_KEYS or key == "predictions" else key
    if key in _USUAL_KEYS and key in tag_keys(record):
        return None  # it may be one of several gold layers, and gets the usual warning
    tokens: list[Any] = next((record[name] for name in TOKEN_KEYS if isinstance(record.get(name), list)), [])
    are_tags = len(value) == len(tokens) and any(value) and all(map(_is_chunk_tag, value))
    are_spans = ("text" in record or "data" in record) and all(map(_is_span, value))
    return key if are_tags or are_spans else None


def _is_chunk_tag(value: object) -> bool:
    """`tag` gives null to a token that is white space."""
    return value in (OUTSIDE, None) or (isinstance(value, str) and is_inside(value))


def _is_span(value: object) -> bool:
    if isinstance(value, dict):
        return list(value) == ["start", "end", "label"]
    return isinstance(value, list) and list(map(type, value)) == [int, int, str]
