"""Users' tables of word classes: Brown clusters, `mkcls` output, tag dictionaries and name lists."""

from collections import defaultdict
from collections.abc import Sequence

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import nfc
from lexicon.corpus.side_data import ClassTable
from lexicon.diagnostics.finding import NEARLY_ALL
from lexicon.diagnostics.side_files import CLASS_TABLE_FORMS
from lexicon.features.classes import UNLISTED, WordClasses
from lexicon.formats.sample import share
from lexicon.rows.reader import Reader

# The class of each word in a list that has no second column.
LISTED = "1"


def _is_path(text: str) -> bool:
    return not text.strip("01")


def _rows(reader: Reader) -> tuple[list[list[str]], list[str]]:
    """The rows, and the `FILE:LINE` of each. Spaces may separate the columns of a table of clusters."""
    lines, places = [], []
    for batch in reader.batches():
        for number, line in enumerate(nfc(batch.data.decode()).split("\n")[:-1]):
            if line:
                lines.append(line)
                places.append(batch.place(number))
    rows = [line.split("\t") for line in lines]
    spaced = [line.split(" ") for line in lines] if all(len(row) == 1 for row in rows[:100]) else []
    if (
        share(len(row) in (2, 3) and (row[-1].isdecimal() or _is_path(row[0])) for row in spaced)
        >= NEARLY_ALL
    ):
        rows = spaced
    has_header = len(rows) > 1 and len(rows[0]) == 3 and not _is_path(rows[0][0]) and _is_path(rows[1][0])
    return (rows[1:], places[1:]) if has_header else (rows, places)


def read_class_table(reader: Reader) -> ClassTable:
    """A word may have several rows. The words of a phrase get its class, and their place in it."""
    rows, places = _rows(reader)
    if not rows:
        raise LexiconError(f"{reader.name}: the table is empty; {CLASS_TABLE_FORMS}")
    width = len(rows[0])
    are_paths = width == 3 or (width == 2 and all(_is_path(row[0]) for row in rows))
    found: dict[str, set[str]] = defaultdict(set)
    for row, place in zip(rows, places):
        if len(row) != width or width > 3 or not all(row) or (are_paths and not _is_path(row[0])):
            advice = f"{CLASS_TABLE_FORMS}"
            raise LexiconError(f"{place}: {quoted(' '.join(row))} is no row of this table; {advice}")
        word, text = (row[1], row[0]) if are_paths else [*row, LISTED][:2]
        names = list(filter(None, text.split("|"))) or [text]
        found[word].update(names)
        if " " in word and not are_paths:
            for at, piece in enumerate(word.split()):
                found[piece].update([f"{'I' if at else 'B'}-{name}" for name in names])
    return ClassTable(
        {word: "|".join(sorted(names)) for word, names in found.items()}, are_paths, reader.name
    )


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
