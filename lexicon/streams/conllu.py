"""CoNLL-U: its words as rows, and tags written back into one field."""

import re

from lexicon.base.errors import LexiconError
from lexicon.streams.batch import Batch, Block

FIELDS = {"upos": 3, "xpos": 4, "feats": 5, "lemma": 2}
UNIVERSAL_TAGS = frozenset(
    ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT",
     "SCONJ", "SYM", "VERB", "X")
)  # fmt: skip
_RANGE_OR_EMPTY_NODE = re.compile(rb"\d+[-.]\d+")


def read_conllu(block: Block, name: str, field: str) -> Batch:
    """Rows of `FORM, field`. Comments, multiword ranges and empty nodes give none."""
    column = FIELDS[field]
    rows, lines = [], []
    for number, line in enumerate(block.data.split(b"\n")[:-1], block.line):
        cells = line.rstrip(b" \t").split(b"\t")
        if len(cells) == 10 and cells[0].isdigit() and cells[1].strip(b" "):
            rows.append(b"%b\t%b\n" % (cells[1], cells[column] or b"_"))
        elif cells == [b""]:
            rows.append(b"\n")
        elif line.startswith(b"#") or (len(cells) == 10 and _RANGE_OR_EMPTY_NODE.fullmatch(cells[0])):
            continue
        else:
            raise LexiconError(
                f"{name}:{number}: not a CoNLL-U line, which has an ID, a form and 8 more fields; "
                "mend it, or name the format with --format"
            )
        lines.append(number)
    return Batch(name, b"".join(rows), lines, block.data, block.line)


def fill_field(batch: Batch, tagged: bytes, field: str) -> bytes:
    """The batch's source, with each tagged row's last column in `field`, as far as `tagged` goes."""
    source = batch.source.split(b"\n")
    rows = tagged.split(b"\n")[:-1]
    for number, row in zip(batch.lines, rows):
        if row.count(b"\t") > 1:
            cells = source[number - batch.source_line].split(b"\t")
            cells[FIELDS[field]] = row.rpartition(b"\t")[2]
            source[number - batch.source_line] = b"\t".join(cells)
    if len(rows) < len(batch.lines):
        source = [*source[: batch.lines[len(rows) - 1] - batch.source_line + 1], b""] if rows else []
    return b"\n".join(source)
