"""CoNLL-U, the format of Universal Dependencies, and CoNLL-U Plus, whose first line names its columns.

Its words are read as rows of FORM and the tag's fields.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from lexicon.base.errors import BadRow, LexiconError, RowError, UsageError, quoted
from lexicon.base.patterns import pattern
from lexicon.formats.conllu import misc
from lexicon.formats.interface import Detection, Format, Parsed, Result, Rows
from lexicon.formats.options import DEFAULTS, BadRows, Need, ReadOptions
from lexicon.formats.sample import Sample
from lexicon.io.blocks import Block, split_at_spaces
from lexicon.io.layout import Layout
from lexicon.io.scans import has_pair

COLUMNS = ("id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc")
# Those that are usually a tag.
FIELDS = ("upos", "xpos", "feats", "lemma")
DEFAULT_FIELD = "upos"
UNIVERSAL_TAGS = frozenset(
    ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT",
     "SCONJ", "SYM", "VERB", "X")
)  # fmt: skip
_WORD_LINE = pattern(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}[ \t]*")
_PLUS = "global.columns"


class Conllu(Format):
    name = "conllu"
    description = "CoNLL-U"
    names_its_fields = True
    writes_one_tag = True

    def __init__(self, options: ReadOptions = DEFAULTS, need: Need = Need.ROWS) -> None:
        super().__init__(options, need)
        self.fields = options.fields or (DEFAULT_FIELD,)
        self.layout = Layout(parts=len(self.fields))
        # The file's columns, in small letters.
        self.names: Sequence[str] = COLUMNS
        self.has_words = False
        self.path = ""

    @classmethod
    def detect_early(cls, line: str, sample: Sample) -> Detection | None:
        is_plus = line.startswith("#") and line[1:].lstrip().startswith(_PLUS)
        return cls.detection() if is_plus or _WORD_LINE.fullmatch(line) else None

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        self.path = name
        for block in blocks:
            self._read_names(block)
            parsed = self._parse(block)
            self.has_words = self.has_words or bool(parsed.data.strip())
            yield parsed

    def _read_names(self, block: Block) -> None:
        if not (has_pair(block.data, b".c") and _PLUS.encode() in block.data):  # the first test is quicker
            return
        first_word = re.search(rb"(?m)^[^#\s]", block.data)
        for found in re.finditer(rb"(?m)^# *global\.columns *=(.*)", block.data):
            names = tuple(split_at_spaces(found[1].decode().lower()))
            is_late = self.has_words or (first_word and first_word.start() < found.start())
            if names != self.names and (is_late or "form" not in names):
                line = block.line + block.data.count(b"\n", 0, found.start())
                cause = "the columns change here; give each part as a file" if is_late else "no FORM; add it"
                raise LexiconError(f"{self.path}:{line}: {cause}")
            self.names = names

    def _columns(self, fields: Sequence[str]) -> list[int]:
        """Where each field is. Of a model's joint tag, a file may lack some parts, which are then -1."""
        offered = [name for name in self.names if name not in ("id", "form")]
        names = ["misc" if misc.key_of(field) else field.lower() for field in fields]
        missing = [field for field, name in zip(fields, names) if name not in offered]
        if missing and (self.options.fields_are_asked or len(missing) == len(fields)):
            choices = ", ".join(["misc:NAME" if name == "misc" else name for name in offered])
            place = f"{self.path}: " if self.path else ""
            raise UsageError(f"{place}no field is called {quoted(missing[0])}; give --field one of {choices}")
        return [self.names.index(name) if name in offered else -1 for name in names]

    def _parse(self, block: Block) -> Parsed:
        """Comments, multiword ranges and empty nodes give no row."""
        from lexicon.formats.conllu.scanner import word_rows

        if not self.has_words and not re.search(rb"(?m)^[^#\n]", block.data):
            return Parsed(*word_rows(block.data, block.line, self.names, ()), block)
        columns = self._columns(self.fields)
        try:
            rows, lines = word_rows(block.data, block.line, self.names, columns)
        except ValueError as failure:
            bad_line = failure.args[0]
            if self.options.bad_rows is not BadRows.SKIP:
                text = block.data.split(b"\n")[bad_line - block.line].decode()
                raise BadRow(f"{self.path}:{bad_line}: {self._flaw(text)}") from None
            block = self._without_bad_sentences(block)
            rows, lines = word_rows(block.data, block.line, self.names, columns)
        return Parsed(misc.with_values(rows, self.fields), lines, block)

    def _without_bad_sentences(self, block: Block) -> Block:
        """Replace each sentence that has a bad line with empty lines."""
        from lexicon.formats.conllu.scanner import word_rows

        kept: list[bytes] = []
        for _, group in groupby(block.data.split(b"\n")[:-1], lambda line: bool(line.strip(b" \t"))):
            lines = [line + b"\n" for line in group]
            try:
                word_rows(b"".join(lines), block.line + len(kept), self.names, ())
            except ValueError as failure:
                self.skipped.append(failure.args[0])
                lines = [b"\n"] * len(lines)
            kept += lines
        return Block(block.line, b"".join(kept))

    def _flaw(self, line: str) -> str:
        cells = line.rstrip(" \t").split("\t")
        if len(cells) == len(self.names) and not cells[self.names.index("form")].strip(" "):
            return "the form is blank; give the word"
        if len(cells) < len(self.names) == len(split_at_spaces(line)):
            return "spaces divide the fields, where CoNLL-U has tabs; replace them"
        expected = f"an ID, a form and {len(self.names) - 2} more fields"
        return f"not a CoNLL-U line, which has {expected}; mend it, or name the --format"

    def write(self, rows: Rows) -> str:
        columns = self._columns(self.fields)
        lines = []
        for number, row in enumerate(rows, 1):
            cells = [str(number), row[self.layout.token], *"_" * (len(COLUMNS) - 2)]
            if self.layout.has_tag(len(row)):
                for field, column, part in zip(self.fields, columns, self.layout.parts_of(row)):
                    key = misc.key_of(field)
                    cells[column] = misc.changed(cells[column], key, part) if key else part
            elif len(row) > 1:
                raise RowError(number - 1, f"too few columns for {','.join(self.fields)}; check --field")
            lines.append("\t".join(cells) + "\n")
        return "".join(lines) + "\n"

    def put_back(self, parsed: Parsed, tagged: bytes, result: Result) -> bytes:
        """The file's own lines, with the new tags in their fields."""
        from lexicon.formats.conllu.scanner import filled, word_rows

        if result.has_confidence:
            return tagged
        assert parsed.source
        source, fields = parsed.source.data, result.fields or self.fields
        if not parsed.data.strip():
            return source
        columns = self._columns(fields)
        if any(map(misc.key_of, fields)):
            cells, _ = word_rows(source, 0, self.names, [self.names.index("misc")])
            tagged = misc.with_cells(tagged, parsed.data, cells, fields)
        return filled(source, parsed.data, tagged, self.names, columns)

    def by_field(self, line: str) -> dict[str, object]:
        cells = dict(zip(self.names, line.split("\t"))) if line[:1].isalnum() else {}
        items = (item.partition("=") for item in cells.pop("misc", "").split("|"))
        return {**cells, **{misc.PREFIX + key: value for key, _, value in items if value}}

    def missing_columns(self, inputs: int, tags: int) -> str:
        if inputs > 1:
            return "CoNLL-U gives only the form, and more columns are needed; pass TSV"
        return (
            "CoNLL-U holds one tag, not two; pass --gold, or pipe reformat into tag first" if tags > 1 else ""
        )

    def tag_mismatch(self, tags: Iterable[str]) -> str:
        if not self.options.fields and not UNIVERSAL_TAGS.issuperset({*tags} - {"_"}):
            return "these are not UPOS tags, but are written as UPOS; choose their field with --field"
        return ""
