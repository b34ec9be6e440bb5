"""Chunks from tags: leniently, as conlleval reads them, or strictly in one scheme, as seqeval does."""

import re
from collections.abc import Collection, Iterable, Iterator
from functools import cache

SCHEMES = ("iob1", "iob2", "iobes", "bilou")
OUTSIDE = "O"
_CHUNK_TAG = re.compile(r"([BIESLU])(?:-(.+))?", re.DOTALL)
_AS_IOBES = {"L": "E", "U": "S"}

Chunk = tuple[int, int, str]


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
    return "iob2" if any(tag[:1] == "B" and not _same_type(before, tag) for before, tag in pairs) else "iob1"


def _same_type(before: str, tag: str) -> bool:
    return split_tag(before)[0] != OUTSIDE and split_tag(before)[1] == split_tag(tag)[1]


def continues(before: str, tag: str) -> bool:
    return split_tag(before)[0] in "BI" and split_tag(tag)[0] in "IE" and _same_type(before, tag)


def _boundary(before: str, tag: str, scheme: str | None) -> tuple[bool, bool, bool]:
    """Whether an open chunk goes on, whether it may end here, and whether one may start."""
    last, role = split_tag(before)[0], split_tag(tag)[0]
    goes_on = continues(before, tag)
    same = _same_type(before, tag)
    if scheme is None:
        return goes_on, True, role != OUTSIDE
    if scheme == "iob1":
        starts = same if role == "B" else role == "I" and (last != "I" or not same)
        return goes_on, same or (last, role) != ("B", "B"), starts
    if scheme == "iob2":
        return goes_on, True, role == "B"
    return goes_on, last in "ES", role in "BS"


class ChunkFinder(dict[tuple[str, str], tuple[bool, bool, bool]]):
    """Strict if given a scheme. Remembers what each pair of neighbouring tags means."""

    def __init__(self, scheme: str | None) -> None:
        self.scheme = scheme

    def __missing__(self, pair: tuple[str, str]) -> tuple[bool, bool, bool]:
        self[pair] = _boundary(*pair, self.scheme)
        return self[pair]

    def chunks(self, tags: list[str]) -> Iterator[Chunk]:
        """An empty tag divides sentences."""
        start = -1
        boundaries = map(self.__getitem__, zip(["", *tags], [*tags, ""]))
        for position, (goes_on, may_end, may_start) in enumerate(boundaries):
            if start >= 0:
                if goes_on:
                    continue
                if may_end:
                    yield start, position, split_tag(tags[start])[1]
            start = position if may_start else -1
