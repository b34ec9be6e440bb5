"""A column of tags: `NN|VB`, or `_` for any. A backslash protects `|`, itself, and a tag that is `_`."""

import re
from collections.abc import Iterable

from lexicon.base.symbols import nfc

ANY = "_"


def escape_tag(tag: str) -> str:
    return "\\_" if tag == ANY else tag.replace("\\", "\\\\").replace("|", "\\|")


def format_tags(tags: Iterable[str]) -> str:
    return "|".join(map(escape_tag, tags)) or ANY


def parse_tags(field: str) -> list[str]:
    """Return the listed tags. An empty list means that any tag is allowed."""
    if field == ANY:
        return []
    tags = re.findall(r"(?:\\[\\|_]|[^|])+", nfc(field))
    return list(dict.fromkeys(re.sub(r"\\([\\|_])", r"\1", tag) for tag in tags))
