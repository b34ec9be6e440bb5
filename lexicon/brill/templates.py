"""The shapes of the rules that the learner considers (Brill 1995)."""

from typing import NamedTuple


class Slot(NamedTuple):
    """A `tag` or a `word`, and the first and last offset at which its value may stand."""

    subject: str
    first: int
    last: int


def _tag(first: int, last: int | None = None) -> Slot:
    return Slot("tag", first, first if last is None else last)


def _word(first: int, last: int | None = None) -> Slot:
    return Slot("word", first, first if last is None else last)


# Among rules of equal gain, the earlier shape wins, so the general ones come first.
TAG_TEMPLATES: list[tuple[Slot, ...]] = [
    (_tag(-1),),
    (_tag(1),),
    (_tag(-2),),
    (_tag(2),),
    (_tag(-2, -1),),
    (_tag(1, 2),),
    (_tag(-3, -1),),
    (_tag(1, 3),),
    (_tag(-1), _tag(1)),
    (_tag(-2), _tag(-1)),
    (_tag(1), _tag(2)),
]
WORD_TEMPLATES: list[tuple[Slot, ...]] = [
    (_word(0),),
    (_word(-1),),
    (_word(1),),
    (_word(-2),),
    (_word(2),),
    (_word(-2, -1),),
    (_word(1, 2),),
    (_word(0), _tag(-1)),
    (_word(0), _tag(1)),
    (_word(0), _tag(2)),
    (_word(-1), _word(0)),
    (_word(0), _word(1)),
    (_word(-1), _tag(-1)),
    (_word(1), _tag(1)),
]
