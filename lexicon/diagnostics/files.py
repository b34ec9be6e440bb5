"""The checks that apply to every input file as it is read."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from lexicon.base.errors import BadRow, LexiconError, quoted
from lexicon.base.patterns import pattern
from lexicon.base.symbols import DOCUMENT_START
from lexicon.base.typed import TypeVar
from lexicon.formats.batch import Batch
from lexicon.formats.columns import CONLL_X_WIDTH, Columns
from lexicon.formats.conllu.format import COLUMNS
from lexicon.formats.conllu.misc import key_of
from lexicon.formats.interface import Detection, Format, SentenceEnds
from lexicon.formats.options import Header, Need
from lexicon.formats.sample import ModelHints, looks_like_header
from lexicon.io.blocks import Block
from lexicon.io.layout import Layout
from lexicon.io.scans import count_lines

# A batch of rows, or a block of lines.
Part = TypeVar("Part")
# The columns of a training file are checked on this many rows from its start.
OPENING_ROWS = 2000
_DOCUMENT_START = DOCUMENT_START.encode()
_DOCUMENT_STARTS = pattern(rb"(?:-DOCSTART-.*\n+)+")
_QUOTED_ROW = pattern(r'"[^\t]+"(?:\t"[^\t]+")+')
_INNER_TAB = pattern(rb"[^ \t\n] *\t[ \t]*[^ \t\n]")
_SPACED_TOKEN = pattern(rb"(?m)^[^\t\n ]+ ")


class FileDiagnostics:
    """The checks that the reader runs on every file. Each passes the batches on as they arrive."""

    def __init__(self, name: str, format: Format, streaming: bool, hints: ModelHints | None) -> None:
        self.name = name
        self.format = format
        self.layout = format.options.layout
        self.warn = format.options.warn
        self.streaming = streaming
        self.hints = hints
        self.width = 0

    def watch(self, batches: Iterator[Batch], detection: Detection) -> Iterator[Batch]:
        if self.format.names_its_fields:
            return batches
        need = self.format.need
        if need is Need.GOLD:
            self._check_field_names()
        if self.format.options.header is not Header.PRESENT:
            batches = until_settled(batches, self._check_first_row)
        if detection.single_words and self.hints:
            batches = until_settled(batches, self._check_spaces)
        if isinstance(self.format, Columns) and need is Need.TOKENS:
            batches = until_settled(batches, self._check_width)
        if need is Need.GOLD:
            batches = self._check_training_columns(batches)
        elif self.streaming and need is not Need.CELLS:
            batches = until_settled(batches, self._check_tokens)
        return batches

    def _check_field_names(self) -> None:
        options = self.format.options
        if options.fields_are_asked and not self.layout.chosen_tags:
            for field in [field for field in options.fields if field not in COLUMNS and not key_of(field)][
                :1
            ]:
                cause = f"its columns have no names, so {quoted(field)} only names the tag"
                self.warn(f"{self.name}: {cause}; check --field, and choose the column with --tag-column")

    def _check_first_row(self, batch: Batch) -> bool:
        """Warn if the first row looks like a header, or like quoted CSV fields."""
        body = batch.data.lstrip(b"\n")
        first, row = body.partition(b"\n")[0].decode(), len(batch.data) - len(body)
        if self.format.options.header is Header.ABSENT and looks_like_header(first):
            self.warn(f"{batch.place(row)}: this looks like a header row; if it is, pass --header")
        if '"' in first and _QUOTED_ROW.fullmatch(first):
            self.warn(f"{batch.place(row)}: quotes are read as text; --format csv takes them off")
        return bool(body)

    def _check_spaces(self, batch: Batch) -> bool:
        """A file with a sentence on each line is mistaken for TSV if its first sentence is one word."""
        spaced = b" " in batch.data and _SPACED_TOKEN.search(batch.data)
        if spaced and self.hints and not self.hints.has_spaced_words():
            place = batch.place(batch.data.count(b"\n", 0, spaced.start()))
            advice = "pass --format lines to split it, or --format tsv to keep it"
            self.warn(f"{place}: read as one token, spaces and all; {advice}")
        return bool(spaced)

    def _check_width(self, batch: Batch) -> bool:
        """Where spaces separate the columns, a token that contains a space makes its row too wide."""
        for row, line in enumerate(batch.rows()):
            if line and not line.startswith(_DOCUMENT_START):
                width = line.count(b"\t") + 1
                self.width = self.width or width
                if width != self.width:
                    cause = f"{width} columns, where earlier rows have {self.width}"
                    advice = "if a token is blank or has a space, divide the columns by tabs"
                    self.warn(f"{batch.place(row)}: {cause}; {advice}")
                    return True
        return False

    def _check_tokens(self, batch: Batch) -> bool:
        """Check the token column in the first sentence only, since a streaming tool cannot wait for more."""
        body = batch.data.lstrip(b"\n")
        if body.startswith(_DOCUMENT_START):
            body = _DOCUMENT_STARTS.sub(b"", body, 1)
        if b"\t" in body[: body.find(b"\n")]:
            from lexicon.diagnostics.token_column import diagnose_tokens

            place, rows = _opening([batch])
            rows = rows[: rows.index(()) + 1] if () in rows else rows
            if rows and (found := diagnose_tokens(rows, self.layout, False, self.hints)):
                found.report(place, self.warn)
        return bool(body)

    def _check_training_columns(self, batches: Iterator[Batch]) -> Iterator[Batch]:
        """Refuse training data whose first rows have something other than words in the token column."""
        from lexicon.diagnostics.tag_column import diagnose_tags
        from lexicon.diagnostics.token_column import diagnose_tokens

        layout = self.layout
        held: list[Batch] = []
        for batch in batches:
            held.append(batch)
            if sum(count_lines(batch.data) for batch in held) > OPENING_ROWS:
                break
        place, rows = _opening(held)
        first, *others = [len(row) for row in rows if row][:4] or [0]
        is_odd = first > 1 and len(others) > 1 and len(set(others)) == 1 and others[0] not in (1, first)
        if is_odd and not may_be_ragged(self.format, layout, first):
            cause = f"{first} columns, where the next rows have {others[0]}"
            raise BadRow(f"{place}: {cause}; make the rows alike{spacing_hint(held[0])}")
        if rows and (found := diagnose_tokens(rows, layout, True, None)):
            sentence = layout.sentence if found.sentence is None else found.sentence
            corrected = layout._replace(token=found.token or layout.token, sentence=sentence)
            tags = diagnose_tags(Counter(row for row in rows if len(row) == len(rows[0])), corrected)
            if layout.chosen_tags:
                found = found._replace(tag=None)
            elif tags and tags.tag is not None and found.tag is None:
                found = found._replace(cause=f"{found.cause}, and {tags.cause}", tag=tags.tag)
            found._replace(is_fatal=found.token is not None or found.tag is not None).report(place, self.warn)
        yield from chain(held, batches)


def until_settled(batches: Iterator[Part], check: Callable[[Part], bool]) -> Iterator[Part]:
    """Pass every batch on. Call `check` on each until it returns true, which means it has seen enough."""
    for batch in batches:
        is_settled = check(batch)
        yield batch
        if is_settled:
            break
    yield from batches


def check_column_names(header: Batch, layout: Layout) -> None:
    """A column that the user chose by name must be in the same place in every file."""
    names = dict(enumerate(header.data.decode().removesuffix("\n").split("\t")))
    for column, name in layout.names:
        if names.get(column, "").casefold() != name.casefold():
            raise header.fault(0, f"column {column + 1} is not {quoted(name)}; make the files alike")


def refuse_columns(blocks: Iterable[Block], name: str, format: type[Format]) -> Iterator[Block]:
    """Stop at a tab in a file detected as a sentence per line: its first line was a title above a table."""
    has_sentence_lines = format.sentence_ends is SentenceEnds.EVERY_LINE and not format.names_its_fields
    for block in blocks:
        if has_sentence_lines and b"\t" in block.data and (tab := _INNER_TAB.search(block.data)):
            before = block.data[: block.data.rfind(b"\n", 0, tab.start()) + 1]
            yield Block(block.line, before)
            line = block.line + before.count(b"\n")
            advice = "pass --format or --header"
            raise LexiconError(f"{name}:{line}: columns, in a file read as {format.description}; {advice}")
        yield block


def may_be_ragged(format: Format, layout: Layout, width: int) -> bool:
    """Whether rows may vary in width after the chosen columns. In a narrow table that is separated by spaces,
    an extra column is more likely to be a token that contains a space.
    """
    may_be_token = isinstance(format, Columns) and width < CONLL_X_WIDTH
    return bool(layout.chosen_tags) and layout.has_tag(width) and not may_be_token


def spacing_hint(batch: Batch) -> str:
    """Extra advice for the message about rows of different widths."""
    is_spaced = isinstance(batch.format, Columns)
    return " (a token that is blank or has a space needs tabs between the columns)" if is_spaced else ""


def _opening(batches: list[Batch]) -> tuple[str, list[tuple[str, ...]]]:
    """Return the `FILE:LINE` of the first data row, and the rows from there on."""
    place, rows = "", list[tuple[str, ...]]()
    for batch in batches:
        for number, line in enumerate(batch.data.split(b"\n", OPENING_ROWS)[:-1]):
            text = "" if line.startswith(_DOCUMENT_START) else line.decode()
            if not place and text and not looks_like_header(text):
                place = batch.place(number)
            if place:
                rows.append(tuple(text.split("\t")) if text else ())
    return place, rows[:OPENING_ROWS]
