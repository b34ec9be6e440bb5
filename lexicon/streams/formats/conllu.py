"""CoNLL-U, the format of Universal Dependencies. Its words are read as rows of FORM and one field."""

import re
from collections.abc import Iterable, Iterator

from lexicon.base.errors import LexiconError
from lexicon.streams.blocks import Block
from lexicon.streams.formats.interface import (
    Format,
    Parsed,
    Rows,
    Verdict,
)
from lexicon.streams.formats.sample import Sample
from lexicon.streams.layout import USUAL

WIDTH = 10
ID, FORM = 0, 1
FIELDS = {"upos": 3, "xpos": 4, "feats": 5, "lemma": 2}
UNIVERSAL_TAGS = frozenset(
    ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT",
     "SCONJ", "SYM", "VERB", "X")
)  # fmt: skip
_WORD_LINE = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}[ \t]*")
_RANGE_OR_EMPTY_NODE = re.compile(rb"\d+[-.]\d+")


class Conllu(Format):
    name = "conllu"
    description = "CoNLL-U"
    names_its_fields = True

    def __init__(self, field: str | None = None) -> None:
        super().__init__(field)
        self.tag_column = FIELDS[field or "upos"]

    @classmethod
    def detect_early(cls, line: str, sample: Sample) -> Verdict | None:
        return cls.verdict() if _WORD_LINE.fullmatch(line) else None

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        return (self._parse(block, name) for block in blocks)

    def _parse(self, block: Block, name: str) -> Parsed:
        """Comments, multiword ranges and empty nodes give no row."""
        rows, lines = [], []
        tag_column = self.tag_column
        for number, line in enumerate(block.data.split(b"\n")[:-1], block.line):
            cells = line.rstrip(b" \t").split(b"\t")
            if len(cells) == WIDTH and cells[ID].isdigit() and cells[FORM].strip(b" "):
                rows.append(b"%b\t%b\n" % (cells[FORM], cells[tag_column] or b"_"))
            elif cells == [b""]:
                rows.append(b"\n")
            elif line.startswith(b"#") or (len(cells) == WIDTH and _RANGE_OR_EMPTY_NODE.fullmatch(cells[ID])):
                continue
            else:
                raise LexiconError(
                    f"{name}:{number}: not a CoNLL-U line, which has an ID, a form and 8 more fields; "
                    "mend it, or name the format with --format"
                )
            lines.append(number)
        return Parsed(b"".join(rows), lines, block)

    def write(self, rows: Rows) -> str:
        lines = []
        for number, row in enumerate(rows, 1):
            cells = ["_"] * WIDTH
            cells[ID], cells[FORM] = str(number), row[USUAL.token]
            if USUAL.has_tag(len(row)):
                cells[self.tag_column] = row[USUAL.tag]
            lines.append("\t".join(cells) + "\n")
        return "".join(lines) + "\n"

    def put_back(self, parsed: Parsed, tagged: bytes) -> bytes:
        """The file's own lines, with the new tags in their field."""
        assert parsed.source
        first_line, source = parsed.source
        lines = source.split(b"\n")
        rows = tagged.split(b"\n")[:-1]
        for number, before, row in zip(parsed.lines, parsed.data.split(b"\n"), rows):
            if row != before:
                cells = lines[number - first_line].split(b"\t")
                cells[self.tag_column] = row.split(b"\t")[USUAL.tag]
                lines[number - first_line] = b"\t".join(cells)
        if len(rows) == len(parsed.lines):
            return b"\n".join(lines)
        done = parsed.lines[len(rows) - 1] - first_line + 1 if rows else 0
        return b"".join([line + b"\n" for line in lines[:done]])

    def shortfall(self, inputs: int, tags: int) -> str:
        if inputs > 1:
            return "CoNLL-U gives only the form, and more columns are needed; pass TSV"
        return "CoNLL-U holds one tag, not two; pipe reformat into tag first" if tags > 1 else ""

    def misfit(self, tags: Iterable[str]) -> str:
        if self.field is None and not UNIVERSAL_TAGS.issuperset(tags):
            return "filling UPOS with tags that are not universal; --field settles it"
        return ""
