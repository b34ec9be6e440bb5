"""Tags that JSON holds as numbers, as the data sets of Hugging Face do."""

import re
from collections.abc import Iterable

from lexicon.base.typed import Any


def typed(tags: Iterable[str]) -> list[Any]:
    """Convert the tags to integers, if they are all whole numbers."""
    listed = list(tags)
    return list(map(int, listed)) if are_numbers(listed) else listed


def are_numbers(tags: Iterable[str]) -> bool:
    """Whether every tag is a whole number, spelled as JSON spells it."""
    return all(tag[-1:].isdigit() and re.fullmatch(r"0|-?[1-9][0-9]{0,17}", tag) for tag in tags)
