"""CoNLL-U's MISC column, as in `SpaceAfter=No|NE=B-LOC`. The field `misc:NE` is one of its values."""

import re
from collections.abc import Sequence

PREFIX = "misc:"
NONE = "_"
# As Universal Dependencies spells a bar inside a value.
_BAR = "\\p"
# How SpacesAfter and SpacesBefore spell white space. Any other space is spelled like `\u00A0`.
_SPACES = {" ": r"\s", "\t": r"\t", "\r": r"\r", "\n": r"\n"}


def key_of(field: str) -> str:
    """Empty for a field that is a whole column."""
    return field[len(PREFIX) :] if field.startswith(PREFIX) else ""


def value_in(cell: str, key: str) -> str:
    values = (item[len(key) + 1 :] for item in cell.split("|") if item.startswith(key + "="))
    return next(values, "").replace(_BAR, "|") or NONE


def changed(cell: str, key: str, value: str) -> str:
    """The cell with that value, in the place of any that it had."""
    items = [] if cell == NONE else cell.split("|")
    place = next((at for at, item in enumerate(items) if item.startswith(key + "=")), len(items))
    items[place : place + 1] = [] if value == NONE else [f"{key}={value.replace('|', _BAR)}"]
    return "|".join(items) or NONE


def escaped_spaces(gap: str) -> str:
    return "".join([_SPACES.get(space) or f"\\u{ord(space):04X}" for space in gap if space.isspace()])


def unescaped_spaces(value: str) -> str:
    spaces = {escape: space for space, escape in _SPACES.items()}
    escapes = r"\\[strn]|\\u[0-9A-Ca-c][0-9A-Fa-f]{3}"
    return re.sub(escapes, lambda escape: spaces.get(escape[0]) or chr(int(escape[0][2:], 16)), value)


def _keys(fields: Sequence[str]) -> list[tuple[int, str]]:
    """Each with its column, counted from the end of rows that end with those fields."""
    return [(column, key) for column, key in enumerate(map(key_of, fields), -len(fields)) if key]


def with_values(rows: bytes, fields: Sequence[str]) -> bytes:
    """Rows in which each field of MISC has the whole cell, with just its value instead."""
    if not (keys := _keys(fields)):
        return rows
    table = [line.split("\t") for line in rows.decode().split("\n")]
    for row in table:
        for column, key in keys if len(row) > 1 else ():
            row[column] = value_in(row[column], key)
    return "\n".join(map("\t".join, table)).encode()


def with_cells(tagged: bytes, read: bytes, cells: bytes, fields: Sequence[str]) -> bytes:
    """The reverse, for rows that have changed since they were `read`. `cells` ends each with its MISC."""
    keys = _keys(fields)
    lines = []
    for line, before, old in zip(*(data.decode().split("\n")[:-1] for data in (tagged, read, cells))):
        row, cell = line.split("\t"), old.rpartition("\t")[2]
        if line != before:
            for column, key in keys:
                cell = changed(cell, key, row[column])
            for column, _ in keys:
                row[column] = cell
        lines.append("\t".join(row) + "\n")
    return "".join(lines).encode()
