"""The options that say how to read the input, and the `Reader` that they describe."""

import codecs
import re
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace, _ActionsContainer
from collections.abc import Iterable, Sequence
from functools import cache, partial

from lexicon.base.errors import UsageError, quoted
from lexicon.base.typed import Any, NamedTuple
from lexicon.cli import console
from lexicon.cli.arguments import add, column_or_name, listed
from lexicon.formats.conllu.format import COLUMNS
from lexicon.formats.options import BadRows, Header, ReadOptions, TextSplitter
from lexicon.formats.registry import FORMATS
from lexicon.io.files import IfNotUtf8, InputFile
from lexicon.io.layout import numbered_fields
from lexicon.rows.column_choice import Column, ColumnChoice, with_columns
from lexicon.rows.reader import Reader, side_reader

# The formats that take `--separator`.
SEPARATED = ("slash", "csv")


class InputOptions(NamedTuple):
    """Each field is the `dest` of an option. A tool that does not offer the option gets the default here."""

    files: Sequence[str] = ()
    format: str | None = None
    encoding: str | None = None
    separator: str | None = None
    header: bool = False
    fields: tuple[str, ...] = ()
    token_column: Column | None = None
    tag_columns: Sequence[Column] = ()
    sentence_column: Column | None = None
    bad_rows: BadRows = BadRows.FAIL
    skip_unannotated: bool = False
    # This one is not an option. It is the model whose tokeniser, if it has one, splits a JSON record's text.
    tokenizer_folder: str | None = None

    def reader(self, path: str | None = None) -> Reader:
        """Return the reader of the tool's input, or of another file with the same layout, such as `--dev`."""
        fields, tags, format = self.fields, tuple(self.tag_columns), self.format
        if tags and len(fields) not in (0, len(tags)):
            raise UsageError("--field names the columns of --tag-column; give as many of each")
        if self.header and not tags and (own := [field for field in fields if field not in COLUMNS]):
            raise UsageError(f"--field does not choose among a header's columns; pass --tag-column {own[0]}")
        if self.separator:
            if format not in (None, *SEPARATED):
                raise UsageError(f"--separator is for the formats slash and csv, not {format}; drop one")
            format = format or ("csv" if self.separator in ",;" or self.header else "slash")
        options = ReadOptions(
            format,
            self.separator or "",
            Header.PRESENT if self.header else Header.ABSENT,
            fields_are_asked=bool(fields),
            bad_rows=self.bad_rows,
            skips_unannotated=self.skip_unannotated,
            splitter=partial(_splitter, self.tokenizer_folder),
            warn=console.warn,
        )
        paths = [path] if path is not None else self.files or ["-"]
        reader = Reader([InputFile(path, self.encoding) for path in paths], options)
        reader = with_columns(reader, ColumnChoice(self.token_column, tags, self.sentence_column))
        return reader.with_fields(fields or numbered_fields(len(tags)))

    def side_reader(self, path: str) -> Reader:
        return side_reader(InputFile(path, self.encoding), console.warn)


def input_options(args: Namespace, has_side_file: bool = False, model: str | None = None) -> InputOptions:
    """With a side file, `--encoding` may be meant for only one of the files, so any file may be UTF-8."""
    given = InputOptions(*[vars(args)[name] for name in InputOptions._fields])._replace(
        tokenizer_folder=model
    )
    return given._replace(encoding=IfNotUtf8(given.encoding)) if has_side_file and given.encoding else given


@cache
def _splitter(folder: str | None) -> TextSplitter:
    from lexicon.pipeline.tokenizing import text_splitter

    return text_splitter(folder)


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"unknown encoding {quoted(name)}") from None
    return codecs.lookup(name).name


def _field_name(text: str) -> str:
    """CoNLL-U's field names are accepted in any case. Any other name is kept as it is."""
    prefix, colon, key = text.partition(":")
    if not text.isprintable() or not text or (prefix.lower() == "misc" and not re.fullmatch("[^=|]+", key)):
        raise ArgumentTypeError(f"{quoted(text)} is no field; give a name such as xpos, or misc:NAME")
    return prefix.lower() + colon + key if prefix.lower() in COLUMNS else text


def _fields(text: str) -> tuple[str, ...]:
    return tuple(listed(_field_name)(text))


def _separator(text: str) -> str:
    if len(text) != 1 or not text.isprintable() or text in ' "':
        raise ArgumentTypeError(f"{quoted(text)} is not one character, such as _ or |")
    return text


def _field(text: str) -> tuple[str, ...]:
    if len(fields := _fields(text)) > 1:
        raise ArgumentTypeError("this tool reads one field at a time")
    return fields


def add_files(parser: ArgumentParser) -> _ActionsContainer:
    """Add the group of input options, with the FILE arguments, and return it."""
    group = parser.add_argument_group("input")
    group.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="the files to read; with none, or with -, read standard input",
    )
    return group


def add_encoding(group: _ActionsContainer) -> None:
    add(group, "--encoding NAME", "the input's encoding (default: UTF-8)", _encoding)


def add_header(group: _ActionsContainer) -> None:
    add(group, "--header", "the first row names the columns")


def add_separator(group: _ActionsContainer, help: str) -> None:
    add(group, "--separator C", help, _separator)


def _add_format(group: _ActionsContainer, shown: Iterable[str], *other_flags: str) -> None:
    help = f"{', '.join(shown)} (default: detected from the first lines)"
    group.add_argument(*other_flags, "--format", dest="format", choices=FORMATS, metavar="NAME", help=help)


def add_table_input(parser: ArgumentParser) -> None:
    """For a tool that reads a table of counts or probabilities, which has no sentences and no fields."""
    group = add_files(parser)
    _add_format(group, ("tsv", "columns", "csv"))
    add_encoding(group)
    add_header(group)
    add_separator(group, "the character between CSV cells")
    # Scripts that were written for version 0.1.0 may pass these, so they are accepted but not shown.
    add(group, "--field NAME", SUPPRESS, _field, dest="fields")
    add(group, "--sentence-column N", SUPPRESS, column_or_name)


def add_input(parser: ArgumentParser, *format_flags: str, joint: bool = False, field_help: str = "") -> None:
    """For a tool that reads rows. With `joint`, its tag may be several fields."""
    group = add_files(parser)
    _add_format(group, FORMATS, *format_flags)
    usual_help = "the CoNLL-U field or JSON key of the tag (default: upos)"
    usual_help += "; a list such as upos,feats makes one joint tag" * joint
    add(group, "--field NAME", field_help or usual_help, _fields if joint else _field, dest="fields")
    add_encoding(group)
    add_header(group)
    add(group, "--sentence-column N", "start a sentence where this column's value changes", column_or_name)
    add_separator(group, "the character between CSV cells, or the _ in word_TAG")


def add_tagged_input(parser: ArgumentParser, joint: bool = False) -> None:
    """For a tool that reads both tokens and tags."""
    add_column(parser)
    add_tag_column(parser, joint=joint)
    add_input(parser, joint=joint)


def add_training_input(parser: ArgumentParser, field_help: str = "") -> None:
    """For a tool that learns from rows, or sums them up."""
    add_column(parser)
    add_tag_column(parser, joint=True)
    add_skipping(parser)
    add_skip_unannotated(parser)
    add_input(parser, joint=True, field_help=field_help)


def add_skipping(parser: ArgumentParser) -> None:
    stores: dict[str, Any] = {"dest": "bad_rows", "action": "store_const", "const": BadRows.SKIP}
    add(parser, "--skip-bad-rows", "leave out each sentence that has a malformed row", **stores)
    parser.set_defaults(bad_rows=BadRows.ADVISE_SKIPPING)


def add_skip_unannotated(parser: ArgumentParser) -> None:
    add(parser, "--skip-unannotated", "leave out each word whose tag is _ or -100")


def add_column(
    parser: ArgumentParser, help: str = "the token's column, by number or name (default: 1)"
) -> None:
    add(parser, "--column N", help, column_or_name, dest="token_column")


def add_tag_column(parser: ArgumentParser, *other_flags: str, joint: bool = False, help: str = "") -> None:
    help = help or f"the tag's column{', or a list of columns' * joint} (default: the last)"
    parse = listed(column_or_name) if joint else lambda text: [column_or_name(text)]
    parser.add_argument(*other_flags, "--tag-column", dest="tag_columns", type=parse, metavar="N", help=help)
