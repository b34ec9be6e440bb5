"""The parts of a label, such as `NOUN` or `Case=Acc`. Each has weights, so rare labels share evidence."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from lexicon.base.ranking import ranked
from lexicon.base.symbols import JOINT, bare_tag
from lexicon.tags.chunks import is_inside, split_tag

_DIVIDER = re.compile(r"(?<=\w)[|:;,.+_-]+(?=[^|:;,.+_-])")
# A field with more values than this may be positional, as in `Ncfsn`.
FEW_VALUES = 64
LONGEST_POSITIONAL = 20
# Transitions have a weight for each pair of parts, so only this many are kept: those of the most labels.
MOST_SHARED = 1000

# Each part's name, and the labels that have it.
Parts = dict[str, list[int]]
# A tag's pieces, by what each tells of: a name such as `2:Case`, or a place in a field.
Pieces = dict[str, str]


def _pieces_of_tags(tags: list[str]) -> list[Pieces]:
    fields = [tag.split(JOINT) for tag in tags]
    values = defaultdict(set)
    for own in fields:
        for place, value in enumerate(own):
            values[place].add(value)
    return [
        {
            f"{place + 1}:{key}": piece
            for place, value in enumerate(own)
            for key, piece in _pieces(value, len(values[place]) > FEW_VALUES)
        }
        for own in fields
    ]


def _pieces(value: str, may_be_positional: bool) -> Iterator[tuple[str, str]]:
    """Of one field: `Case=Acc|Number=Sing`, `subst:sg:nom`, `NNFS1-----A` or `Ncfsn`."""
    pieces = value.split("|") if "=" in value else _DIVIDER.split(value)
    if may_be_positional and "=" not in value and len(value) <= LONGEST_POSITIONAL:
        if len(pieces) == 1 or "--" in value or re.match(r".-", value):
            yield from ((str(at + 1), letter) for at, letter in enumerate(value) if letter != "-")
            return
        yield from ((str(at + 1), letter) for at, letter in enumerate(pieces[0]))
    for place, piece in enumerate(pieces, 1):
        key, equals, rest = piece.partition("=")
        yield (key, rest) if equals else (f"#{place}", piece)


def aspects(tags: list[str], count: int) -> dict[str, list[str]]:
    """For each tag, its piece of each of the commonest kinds, such as the case; empty where it has none."""
    pieces = _pieces_of_tags(tags)
    firsts = [next(iter(own), "") for own in pieces]
    keys = ranked(Counter(key for own in pieces for key in list(own)[1:]))[: count - 1]
    return {
        tag: [own.get(key, "") for key in (first, *keys)] for tag, own, first in zip(tags, pieces, firsts)
    }


def shared_parts(labels: list[str], are_chunks: bool) -> Parts:
    """The parts that several labels have, but not all. Parts with the same labels are merged."""
    tags = list(map(bare_tag, labels))
    owners: Parts = defaultdict(list)
    for number, (label, pieces) in enumerate(zip(labels, _pieces_of_tags(tags))):
        for name in dict.fromkeys(_of_chunk(label) if are_chunks else _of_tag(tags[number], pieces)):
            owners[name].append(number)
    distinct = {tuple(own): name for name, own in reversed(owners.items()) if 1 < len(own) < len(labels)}
    widest = sorted(distinct, key=lambda own: (-len(own), own))[:MOST_SHARED]
    return {distinct[own]: list(own) for own in widest}


def _of_chunk(label: str) -> Iterator[str]:
    tag = bare_tag(label)
    if is_inside(tag):
        role, kind = split_tag(tag)
        end = label[len(tag) :]
        yield from ("inside:", f"type:{kind}", f"tag:{tag}", f"role:{role}", f"role:{role}{end}")
        yield from (f"end:{end}", f"end:{kind}{end}")


def _of_tag(tag: str, pieces: Pieces) -> Iterator[str]:
    """Each field; and each piece, alone and with the first, which is mostly the word class."""
    names = [f"{key}={piece}" for key, piece in pieces.items()]
    yield from (f"{place}:{value}" for place, value in enumerate(tag.split(JOINT), 1))
    yield from names
    yield from (f"{names[0]}&{name}" for name in names[1:])
