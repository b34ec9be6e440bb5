"""Users' tables of word classes: Brown clusters, `mkcls` output, tag dictionaries and name lists."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import nfc
from lexicon.loglinear.classes import UNLISTED, WordClasses
from lexicon.streams.reader import Reader

# The class of each word in a list that has no second column.
LISTED = "1"
_FORMS = "give rows of bits, word, count; or of word, class; or of a word alone"


class ClassTable(NamedTuple):
    classes: dict[str, str]
    # Whether each class is a path down a binary tree, so that its beginnings are classes too.
    are_paths: bool


def read_class_table(reader: Reader) -> ClassTable:
    """A word may have several rows. The words of a phrase get its class, and their place in it."""
    found: dict[str, set[str]] = defaultdict(set)
    width, are_paths = 0, False
    for batch in reader.batches():
        for number, line in enumerate(nfc(batch.data.decode()).split("\n")[:-1]):
            if not line:
                continue
            row = line.split("\t")
            if not width:
                width, are_paths = len(row), len(row) == 3
            if len(row) != width or width > 3 or not all(row) or (are_paths and row[0].strip("01")):
                raise batch.fault(number, f"{quoted(line)} is no row of this table; {_FORMS}")
            word, name = (row[1], row[0]) if are_paths else [*row, LISTED][:2]
            found[word].add(name)
            if " " in word and not are_paths:
                for place, piece in enumerate(word.split()):
                    found[piece].add(f"{'I' if place else 'B'}-{name}")
    if not found:
        raise LexiconError(f"{reader.name}: the table is empty; {_FORMS}")
    return ClassTable({word: "|".join(sorted(names)) for word, names in found.items()}, are_paths)


def merged(tables: Sequence[ClassTable]) -> WordClasses:
    """A word that a table has only in another case gets that class."""
    small = [{word.lower(): name for word, name in reversed(table.classes.items())} for table in tables]
    words = {word for table, lowered in zip(tables, small) for word in (*table.classes, *lowered)}

    def row(word: str) -> str:
        lower = word.lower()
        names = [
            table.classes.get(word) or table.classes.get(lower) or lowered.get(lower, UNLISTED)
            for table, lowered in zip(tables, small)
        ]
        return "\t".join([word, *names]) + "\n"

    return WordClasses(b"".join(sorted([row(word).encode() for word in words])))
