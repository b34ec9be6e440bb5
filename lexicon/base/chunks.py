"""Chunk tags, such as B-NP: their roles, their types and their schemes."""

import re
from collections.abc import Collection, Iterable
from functools import cache

SCHEMES = ("iob1", "iob2", "iobes", "bilou")
OUTSIDE = "O"
_CHUNK_TAG = re.compile(r"([BIESLU])(?:-(.+))?", re.DOTALL)
_AS_IOBES = {"L": "E", "U": "S"}


@cache
def split_tag(tag: str) -> tuple[str, str]:
    """Role (one of IOBES) and type. Anything but a chunk tag is outside."""
    match = _CHUNK_TAG.fullmatch(tag)
    return (_AS_IOBES.get(match[1], match[1]), match[2] or "") if match else (OUTSIDE, "")


def are_chunk_tags(tags: Collection[str]) -> bool:
    inside = [tag for tag in tags if tag != OUTSIDE]
    return all(map(_CHUNK_TAG.fullmatch, inside)) and any(tag == "B" or "-" in tag for tag in inside)


def guess_scheme(tag_pairs: Iterable[tuple[str, str]]) -> str:
    """From the (previous, next) pairs of well-formed tags."""
    pairs = set(tag_pairs)
    roles = {tag[:1] for _, tag in pairs}
    if roles & {"L", "U"}:
        return "bilou"
    if roles & {"E", "S"}:
        return "iobes"
    return "iob2" if any(tag[:1] == "B" and not same_type(before, tag) for before, tag in pairs) else "iob1"


def same_type(before: str, tag: str) -> bool:
    return split_tag(before)[0] != OUTSIDE and split_tag(before)[1] == split_tag(tag)[1]


def continues(before: str, tag: str) -> bool:
    return split_tag(before)[0] in "BI" and split_tag(tag)[0] in "IE" and same_type(before, tag)
