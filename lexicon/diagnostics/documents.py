"""Detects documents that are being read as something else: as plain text, or as tokens."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, takewhile

from lexicon.base.errors import Warn, quoted
from lexicon.base.patterns import pattern
from lexicon.diagnostics.files import until_settled
from lexicon.diagnostics.finding import FEWEST_ROWS, Finding
from lexicon.formats.batch import Batch
from lexicon.formats.header import TEXT_COLUMN_NAMES
from lexicon.formats.interface import Format
from lexicon.formats.options import Header, Need, ReadOptions
from lexicon.formats.sample import ModelHints, share
from lexicon.formats.vertical import is_markup
from lexicon.io.blocks import Block

# A file is judged on this much from its start.
OPENING_CHARACTERS = 2000
OPENING_LINES = 2000
OPENING_RECORDS = 10
OPENING_TOKENS = 20
_DESCRIPTIONS = {"jsonl": "JSON Lines", "xml": "XML", "html": "HTML", "csv": "CSV", "tsv": "TSV"}
_JSON = pattern(r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:')
_HTML = pattern(r"(?i)<!doctype html|<(?:html|meta|script|br|h[1-6]|li|span)[\s/>]|<(?:a href|div class)=")
_PROLOGUE = pattern(r"(?i)<\?xml\s|<!doctype\s|<html[\s>]")
# Some text files begin with <s> or <unk>, and a chat log with <name>, so one tag is not enough.
_START_TAG = pattern(r"<!--|<(?!s>|unk>|number>)[^\W\d][\w:.-]*(?:\s[^<>]*)?>")
_SURE_TAG = pattern(r"</[^\W\d][\w:.-]*>|<[\w:.-]+\s+[\w:.-]+=[\"']")
_ANY_TAG = pattern(r"^<[^\W\d][\w:.-]*\s|</?[^\W\d][^<>]*>")
_HEADER = pattern(r'"?[\w .-]{0,30}"?(?:([,;\t])"?[\w.-][\w .-]{0,30}"?)+\r?\n')
_TOKEN_COLUMN_NAMES = ("form", "token", "tokens", "word", "words")
# Five words; or two that end like a sentence; or a clause of Chinese or Japanese.
_SENTENCE = pattern(r"(?: [^ ]+){4}| [^ ]*[^\W\dA-Z_]{2}[.?!][\"”']?$|[^\W\d]{3}[。！？，]")


def _markup_format(opening: str) -> str:
    """`xml` or `html`, if a file that begins in this way is clearly one of them. Otherwise it is empty."""
    first_tag = _START_TAG.match(opening)
    is_alone = first_tag and opening.startswith(("\n", "\r"), first_tag.end())
    if not (_PROLOGUE.match(opening) or is_alone or (first_tag and _SURE_TAG.search(opening))):
        return ""
    return "html" if _HTML.search(opening) and not opening.startswith("<?xml") else "xml"


def _table_of_texts(opening: str) -> tuple[str, str]:
    """The format and the text column, if a table of texts begins in this way. Otherwise both are empty."""
    if not (header := _HEADER.match(opening)):
        return "", ""
    import csv

    lines = [line.replace("\r", "")[:OPENING_CHARACTERS] for line in opening.split("\n")[:OPENING_RECORDS]]
    names, *rows = csv.reader(lines, delimiter=header[1])
    if not any(name.casefold() in _TOKEN_COLUMN_NAMES for name in names):
        for place, name in enumerate(names):
            cells = [row[place] for row in rows if place < len(row) and row[place]]
            if name.casefold() in TEXT_COLUMN_NAMES and _are_sentences(cells):
                return "tsv" if header[1] == "\t" else "csv", name
    return "", ""


def evident_format(opening: str) -> tuple[str, str]:
    """The format that a file with this opening clearly has, and its text column. Either may be empty."""
    if opening.startswith(("{", "[", "<")):
        return "jsonl" if _JSON.match(opening) else _markup_format(opening), ""
    return _table_of_texts(opening)


def wrong_format(opening: str, chosen: str) -> str:
    """After a failure, say so if the file clearly has another format than the chosen one."""
    format, _ = evident_format(opening.lstrip())
    if not format or any({format, chosen} <= alike for alike in ({chosen}, {"xml", "html"}, {"csv", "tsv"})):
        return ""
    return f"this looks like {_DESCRIPTIONS[format]}, not {_DESCRIPTIONS[chosen]}; pass --format {format}"


def watch_running_text(pieces: Iterable[str], name: str, warn: Warn) -> Iterator[str]:
    """Pass the text on, and warn if it is clearly a collection or markup."""
    pieces, opening = iter(pieces), ""
    for piece in pieces:
        opening = (opening + piece).lstrip()[:OPENING_CHARACTERS]
        format, column = evident_format(opening)
        if format:
            flags = f"--format {format} --column {column}" if column else f"--format {format}"
            advice = f"pass {flags}, or --format text if that is what you want"
            warn(f"{name}:1: this looks like {_DESCRIPTIONS[format]}, and is read as plain text; {advice}")
        yield piece
        if format or len(opening) == OPENING_CHARACTERS:
            break
    yield from pieces


class DocumentWatch:
    """Finds markup, or whole sentences, in a file that should have tokens.

    That is an error if the format was guessed. If the user named the format, it is usually only a warning.
    """

    def __init__(self, name: str, options: ReadOptions, need: Need, hints: ModelHints | None) -> None:
        self.name = name
        self.options = options
        self.need = need
        self.hints = hints
        self.has_reported = False
        # The file's first lines that are not blank, and whether one of them was clearly a token's row.
        self.opening: list[str] = []
        self.has_tokens = False

    def _report(self, place: str, cause: str, flags: str, is_fatal: bool) -> None:
        self.has_reported = True
        advice = " ".join(["pipe it through tokenize", *flags.split(), "first"])
        advice += ", or pass --format tsv to read it as it is" if is_fatal and "csv" not in flags else ""
        Finding(cause, advice=advice, is_fatal=is_fatal).report(place, self.options.warn)

    def lines(self, blocks: Iterator[Block]) -> Iterator[Block]:
        """Check the file's first lines, before they are parsed."""
        return until_settled(blocks, self._check_lines)

    def _check_lines(self, block: Block) -> bool:
        """Return whether enough has been seen."""
        at, number = 0, block.line
        while at < len(block.data):
            end = block.data.index(b"\n", at)
            if line := block.data[at:end].decode().strip():
                self.opening.append(line[:OPENING_CHARACTERS])
                check = self._check_markup if self.opening[0].startswith("<") else self._check_table
                if check(line, f"{self.name}:{number}") or len(self.opening) == OPENING_LINES:
                    return True
            at, number = end + 1, number + 1
        return False

    def _check_markup(self, line: str, place: str) -> bool:
        """A vertical file is markup too, but each of its lines is one tag or one token."""
        if is_markup(line):
            return False
        line = self.opening[-1]
        # A token may look like markup, as `<a@b.com>` and `<b>x</b>` do, but it has no space.
        may_be_token = self.has_tokens or self.opening[-2:-1] == ["<s>"] or line.count("<") < 2
        is_mixed = _ANY_TAG.search(line) and (" " in line or not may_be_token)
        if "\t" in line or not (is_mixed or _SENTENCE.search(line)):
            is_part_of_tag = line.startswith("<") or '="' in line
            self.has_tokens = self.has_tokens or not is_part_of_tag
        elif format := _markup_format("\n".join([*self.opening[:100], line])):
            cause = f"this is {_DESCRIPTIONS[format]} with running text, not one token on each line"
            is_fatal = self.options.format is None and not self.has_tokens
            self._report(place, cause, f"--format {format}", is_fatal)
        return self.has_reported

    def _check_table(self, line: str, place: str) -> bool:
        if len(self.opening) == 1:
            is_checked = self.need is Need.TOKENS and self.options.format != "text"
            return not is_checked or line.isalnum() or not _HEADER.match(line + "\n")
        format, column = _table_of_texts("\n".join(self.opening))
        layout = self.options.layout
        if layout.token_is_chosen:
            is_meant = (layout.token, column) in layout.names
        else:
            # A table of tokens may have each token's sentence in another column.
            first_name, first_cell = (
                re.split("[,;\t]", row)[0].strip('"') for row in (self.opening[0], line)
            )
            is_table = format == "tsv" or self.options.header is Header.PRESENT
            is_meant = not is_table or first_name == column or _are_ids([first_cell])
        if format and is_meant:
            cause = f"the column {quoted(column)} holds whole texts, not tokens"
            self._report(place, cause, f"--format {format} --column {column}", self._is_surely_wrong())
        return self.has_reported or len(self.opening) == OPENING_RECORDS

    def _expects_single_words(self) -> bool:
        return self.hints is not None and not self.hints.has_spaced_words()

    def _is_surely_wrong(self) -> bool:
        """A model may have been trained on whole lines, and `--format tsv` takes each line as it is."""
        return self.need is Need.TOKENS and self.options.format != "tsv" and self._expects_single_words()

    def rows(self, batches: Iterator[Batch], format: Format) -> Iterator[Batch]:
        """Check the tokens of a table's first sentence."""
        place, rows = "", list[list[str]]()
        pending: list[Batch] = []
        for batch in batches:
            body = batch.data if rows else batch.data.lstrip(b"\n")
            place = place or (batch.place(len(batch.data) - len(body)) if body else "")
            rows += [line.decode().split("\t") for line in body.split(b"\n", OPENING_TOKENS)[:-1]]
            if [""] in rows or len(rows) >= OPENING_TOKENS:
                pending.append(batch)
                break
            yield batch
        if rows and not self.has_reported:
            self._check_rows(list(takewhile(lambda row: row != [""], rows[:OPENING_TOKENS])), place, format)
        yield from chain(pending, batches)

    def _check_rows(self, rows: list[list[str]], place: str, format: Format) -> None:
        layout = self.options.layout

        def cells(column: int) -> list[str]:
            return [row[column][:OPENING_CHARACTERS] for row in rows if column < len(row) and row[column]]

        column = layout.token
        if not layout.token_is_chosen and self.need is Need.TOKENS and _are_ids(cells(column)):
            others = (other for other in range(1, len(rows[0])) if _are_several_sentences(cells(other)))
            column = next(others, column)
        tokens = cells(column)
        # This spares most runs the patterns and the scan of the model's words, which slow the start-up.
        if not any(" " in token or not token.isascii() for token in tokens):
            return
        is_clear = _are_several_sentences(tokens)
        if not (is_clear or (_may_be_texts(tokens, len(rows[0])) and self._expects_single_words())):
            return
        flags = ""
        if format.name == "csv" or len(rows[0]) > 1:
            header = "--header" if self.options.header is Header.PRESENT else ""
            flags = f"--format {format.name} {header} --column {column + 1}"
        cause = f"{quoted(max(tokens, key=len))} looks like a whole text, not a token"
        self._report(place, cause, flags, is_clear and self._is_surely_wrong())


def _are_several_sentences(cells: list[str]) -> bool:
    return _are_sentences(cells) and len(set(filter(_SENTENCE.search, cells))) > 1


def _may_be_texts(cells: list[str], width: int) -> bool:
    """Weaker evidence, which is enough for a warning: one long text, or a table of short ones."""
    spaced = sum(" " in cell for cell in cells)
    has_long_text = any(len(cell) > 10 or " " not in cell for cell in filter(_SENTENCE.search, cells))
    if has_long_text and (len(cells) == 1 or 2 * spaced > len(cells)):
        return True
    return width > 1 and spaced >= FEWEST_ROWS and 2 * spaced > len(cells)


def _are_sentences(cells: list[str]) -> bool:
    return share(_SENTENCE.search(cell) is not None for cell in cells) >= 0.5


def _are_ids(cells: list[str]) -> bool:
    return all(any(map(str.isdigit, cell)) and " " not in cell for cell in cells)
