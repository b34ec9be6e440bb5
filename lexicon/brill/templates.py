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
    *((_tag(offset),) for offset in (-1, 1, -2, 2)),
    *((_tag(*window),) for window in [(-2, -1), (1, 2), (-3, -1), (1, 3)]),
    *((_tag(left), _tag(right)) for left, right in [(-1, 1), (-2, -1), (1, 2)]),
]
WORD_TEMPLATES: list[tuple[Slot, ...]] = [
    *((_word(offset),) for offset in (0, -1, 1, -2, 2)),
    *((_word(*window),) for window in [(-2, -1), (1, 2)]),
    *((_word(0), _tag(offset)) for offset in (-1, 1, 2)),
    *((_word(offset), _word(offset + 1)) for offset in (-1, 0)),
    *((_word(offset), _tag(offset)) for offset in (-1, 1)),
]
