"""CoNLL-U, the format of Universal Dependencies. Its words are read as rows of FORM and the tag's fields."""

import re
from collections.abc import Iterable, Iterator

from lexicon.base.errors import LexiconError, RowError, Warn, ignore
from lexicon.streams.blocks import Block
from lexicon.streams.formats.interface import (
    Format,
    Parsed,
    Rows,
    Verdict,
)
from lexicon.streams.formats.sample import Sample
from lexicon.streams.layout import Layout

WIDTH = 10
ID, FORM = 0, 1
FIELDS = {"upos": 3, "xpos": 4, "feats": 5, "lemma": 2}
DEFAULT_FIELD = "upos"
UNIVERSAL_TAGS = frozenset(
    ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT",
     "SCONJ", "SYM", "VERB", "X")
)  # fmt: skip
_WORD_LINE = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}[ \t]*")


class Conllu(Format):
    name = "conllu"
    description = "CoNLL-U"
    names_its_fields = True

    def __init__(self, fields: tuple[str, ...] = (), warn: Warn = ignore) -> None:
        super().__init__(fields or (DEFAULT_FIELD,), warn)
        self.is_chosen = bool(fields)
        self.tag_columns = [FIELDS[field] for field in self.fields]
        self.layout = Layout(parts=len(self.fields))

    @classmethod
    def detect_early(cls, line: str, sample: Sample) -> Verdict | None:
        return cls.verdict() if _WORD_LINE.fullmatch(line) else None

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        return (self._parse(block, name) for block in blocks)

    def _parse(self, block: Block, name: str) -> Parsed:
        """Comments, multiword ranges and empty nodes give no row."""
        from lexicon.streams.formats.conllu_lines import word_rows

        try:
            return Parsed(*word_rows(block.data, block.line, self.tag_columns), block)
        except ValueError as bad_line:
            raise LexiconError(
                f"{name}:{bad_line}: not a CoNLL-U line, which has an ID, a form and 8 more fields; "
                "mend it, or name the format with --format"
            ) from None

    def write(self, rows: Rows) -> str:
        lines = []
        for number, row in enumerate(rows, 1):
            cells = ["_"] * WIDTH
            cells[ID], cells[FORM] = str(number), row[self.layout.token]
            if self.layout.has_tag(len(row)):
                for column, part in zip(self.tag_columns, self.layout.parts_of(row)):
                    cells[column] = part
            elif len(row) > 1:
                raise RowError(number - 1, f"too few columns for {','.join(self.fields)}; check --field")
            lines.append("\t".join(cells) + "\n")
        return "".join(lines) + "\n"

    def put_back(self, parsed: Parsed, tagged: bytes, fields: tuple[str, ...]) -> bytes:
        """The file's own lines, with the new tags in their fields."""
        from lexicon.streams.formats.conllu_lines import filled

        assert parsed.source
        return filled(
            parsed.source.data, parsed.data, tagged, [FIELDS[field] for field in fields or self.fields]
        )

    def shortfall(self, inputs: int, tags: int) -> str:
        if inputs > 1:
            return "CoNLL-U gives only the form, and more columns are needed; pass TSV"
        return "CoNLL-U holds one tag, not two; pipe reformat into tag first" if tags > 1 else ""

    def misfit(self, tags: Iterable[str]) -> str:
        if not self.is_chosen and not UNIVERSAL_TAGS.issuperset(tags):
            return "filling UPOS with tags that are not universal; --field settles it"
        return ""
