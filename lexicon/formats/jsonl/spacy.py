"""The output of spaCy's `Doc.to_json`, whose tokens have offsets and tags but no text of their own."""

from bisect import bisect_left
from typing import Any

from lexicon.base.errors import shortened
from lexicon.base.offsets import Place
from lexicon.formats.jsonl.values import TOKENS, Record, as_json

# The attributes of a token that may be its tag, the likeliest first; and all those that --field may name.
TAG_ATTRIBUTES = ("pos", "tag")
TOKEN_ATTRIBUTES = (*TAG_ATTRIBUTES, "morph", "lemma", "dep")


def is_doc(record: Record) -> bool:
    tokens = record.get(TOKENS)
    if not (isinstance(tokens, list) and tokens and isinstance(record.get("text"), str)):
        return False
    return isinstance(tokens[0], dict) and "start" in tokens[0] and "text" not in tokens[0]


def _place(item: Any, length: int) -> Place:
    start, end = (item.get("start"), item.get("end")) if isinstance(item, dict) else (None, None)
    if type(start) is not int or type(end) is not int or not 0 <= start <= end <= length:
        raise ValueError(f"{shortened(as_json(item))} is not in the text; give its start and its end")
    return start, end


def token_places(doc: Record) -> list[Place]:
    return [_place(token, len(doc["text"])) for token in doc[TOKENS]]


def sentence_ends(doc: Record, places: list[Place]) -> list[int]:
    """For each sentence, the number of tokens up to its end. With no `sents`, the text is one sentence."""
    starts = [start for start, _ in places]
    sentences = doc["sents"] if isinstance(doc.get("sents"), list) else []
    ends = {bisect_left(starts, _place(sentence, len(doc["text"]))[1]) for sentence in sentences}
    return sorted(ends | {len(places)})


def field_values(doc: Record, key: str) -> list[Any] | None:
    """Each token's value for a key such as `pos`, or the spans of a group such as `spans.sc`."""
    if key in TOKEN_ATTRIBUTES and key in doc[TOKENS][0]:
        return [(token.get(key) or "_") if isinstance(token, dict) else None for token in doc[TOKENS]]
    if key.startswith("spans."):
        groups = doc.get("spans")
        group = groups.get(key.removeprefix("spans.")) if isinstance(groups, dict) else None
        return group if isinstance(group, list) else []
    return None
