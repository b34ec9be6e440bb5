"""Positional tags such as `Ncfsn`, in which each place has its own meaning."""

from collections.abc import Iterable

from lexicon.base.patterns import pattern

_ONE_PIECE = pattern(r"[A-Z][\w@^=*?-]{1,19}")
# The Penn tags, whose letters have no fixed places, number 45. A positional tag set has hundreds.
_MOST_PLAIN_TAGS = 64


def are_positional(tags: Iterable[str]) -> bool:
    return sum(bool(_ONE_PIECE.fullmatch(tag)) for tag in set(tags)) > _MOST_PLAIN_TAGS


def split_places(tag: str) -> str:
    """`Nc-s` gives `N 2=c 4=s`, so that the model can learn what each place means."""
    if not _ONE_PIECE.fullmatch(tag):
        return tag
    places = [f"{place}={letter}" for place, letter in enumerate(tag[1:], 2) if letter != "-"]
    return " ".join([tag[0], *places])
