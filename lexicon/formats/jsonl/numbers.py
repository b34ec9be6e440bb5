"""Tags that JSON holds as numbers, as the data sets of Hugging Face do."""

import re
from collections.abc import Iterable

from lexicon.base.typed import Any


def typed(tags: Iterable[str]) -> list[Any]:
    """As numbers, if they all look like whole ones."""
    listed = list(tags)
    return list(map(int, listed)) if are_numbers(listed) else listed


def are_numbers(tags: Iterable[str]) -> bool:
    """Whole ones, which JSON would write just so."""
    return all(tag[-1:].isdigit() and re.fullmatch(r"0|-?[1-9][0-9]{0,17}", tag) for tag in tags)
