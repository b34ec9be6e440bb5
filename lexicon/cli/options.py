"""Options that several tools share, defined once so that each means the same everywhere."""

import codecs
import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace, _ActionsContainer
from collections.abc import Callable, Sequence
from contextlib import suppress

from lexicon.base import limits
from lexicon.base.errors import UsageError, quoted
from lexicon.base.symbols import nfc
from lexicon.base.typed import TYPE_CHECKING, TypeVar
from lexicon.cli import console
from lexicon.search.pruning import Pruning
from lexicon.streams.choosing import Choice, with_choice
from lexicon.streams.formats.conllu import COLUMNS
from lexicon.streams.formats.registry import FORMATS
from lexicon.streams.formats.tsv import Tsv
from lexicon.streams.layout import numbered_fields
from lexicon.streams.reader import Reader
from lexicon.streams.source import IfNotUtf8

if TYPE_CHECKING:
    from lexicon.models.resources import Resources
    from lexicon.streams.corpus import Training

Value = TypeVar("Value")
# The formats that take `--separator`.
_SEPARATED = ("slash", "csv")


def whole(least: int, most: int = 1_000_000_000) -> Callable[[str], int]:
    """The parser of a whole number within those bounds."""

    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 20 and least <= int(text) <= most):
            raise ArgumentTypeError(f"{quoted(text)} is not a whole number from {least} to {most}")
        return int(text)

    return parse


def real(least: float, most: float = 1e9) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            if least <= float(text) <= most:
                return float(text)
        except ValueError:
            pass
        raise ArgumentTypeError(f"{quoted(text)} is not a number from {least:g} to {most:g}")

    return parse


order = whole(1, limits.ORDER)


def column(text: str) -> int:
    """Counted from 1 on the command line, and from 0 inside."""
    return whole(1, limits.COLUMNS)(text) - 1


def tag_name(text: str) -> str:
    if not text or any(character in "\t\n\r" or "\ud800" <= character <= "\udfff" for character in text):
        raise ArgumentTypeError("a tag must be UTF-8 text with no tab or line break")
    return nfc(text)


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"unknown encoding {quoted(name)}") from None
    return codecs.lookup(name).name


def column_or_name(text: str) -> int | str:
    return text if any(map(str.isalpha, text)) or text == "#" else column(text)


def _field_name(text: str) -> str:
    """CoNLL-U's own names may be in capitals. Any other is the file's, as it is."""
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
    """The group of input options, with the one that every reader has."""
    group = parser.add_argument_group("input")
    group.add_argument("files", nargs="*", metavar="FILE", help="files to read; stdin if none, or for -")
    return group


def add_encoding(group: _ActionsContainer) -> None:
    group.add_argument(
        "--encoding", type=_encoding, metavar="NAME", help="the input's encoding (default: UTF-8)"
    )


def add_input(parser: ArgumentParser, *format_flags: str, joint: bool = False, field_help: str = "") -> None:
    """For a tool that reads rows. With `joint`, its tag may be several fields."""
    group = add_files(parser)
    add = group.add_argument
    add(
        *format_flags,
        "--format",
        dest="format",
        choices=list(FORMATS),
        metavar="NAME",
        help=f"{', '.join(FORMATS)} (default: told from the first lines)",
    )
    usual_help = "the tag: upos (default), xpos, misc:NAME, a JSON key" + (", a list" if joint else "")
    add(
        "--field",
        dest="fields",
        type=_fields if joint else _field,
        default=(),
        metavar="NAME",
        help=field_help or usual_help,
    )
    add_encoding(group)
    add("--header", action="store_true", help="the first row names the columns")
    add("--sentence-column", type=column_or_name, metavar="N", help="a new value there starts a sentence")
    add("--separator", type=_separator, metavar="C", help="as in word_TAG, or between CSV's fields")


def add_training_input(parser: ArgumentParser, field_help: str = "") -> None:
    """For a tool that learns from rows, or sums them up."""
    add_column(parser)
    add_tag_column(parser, joint=True)
    add_skipping(parser)
    add_input(parser, joint=True, field_help=field_help)


def add_skipping(parser: ArgumentParser) -> None:
    parser.add_argument("--skip-bad-rows", action="store_true", help="leave out each sentence that has one")


def choice(options: Namespace) -> Choice:
    tags = getattr(options, "tag_columns", ())
    return Choice(getattr(options, "token_column", None), tuple(tags), options.sentence_column)


def reader(options: Namespace, *paths: str) -> Reader:
    """For the tool's input, once; or for other files, which share its input options."""
    fields, chosen = options.fields, choice(options)
    if chosen.tags and len(fields) not in (0, len(chosen.tags)):
        raise UsageError("--field names the columns of --tag-column; give as many of each")
    if options.header and not chosen.tags and (own := [field for field in fields if field not in COLUMNS]):
        raise UsageError(f"--field does not choose among a header's columns; pass --tag-column {own[0]}")
    format, separator = options.format, options.separator or ""
    if getattr(options, "to", None) in _SEPARATED and format not in _SEPARATED:
        separator = ""  # it is the output's
    elif separator and format not in (None, *_SEPARATED):
        raise UsageError(f"--separator is for the formats slash and csv, not {format}; drop one")
    elif separator:
        format = format or ("csv" if separator in ",;" or options.header else "slash")
    has_side_file = any(
        getattr(options, name, None) for name in ("dictionary", "gazetteer", "rules", "classes")
    )
    reader = Reader(
        paths or options.files,
        format,
        IfNotUtf8(options.encoding) if options.encoding and has_side_file else options.encoding,
        fields_are_asked=bool(fields),
        header=options.header,
        warn=console.warn,
        separator=separator,
        can_skip=hasattr(options, "skip_bad_rows"),
        skips_bad_rows=getattr(options, "skip_bad_rows", False),
    )
    return with_choice(reader, chosen).with_fields(fields or numbered_fields(len(chosen.tags)))


def refuse_input_as_output(options: Namespace, flag: str, path: str) -> None:
    for source in options.files or ["-"]:
        with suppress(OSError):
            if os.path.isfile(path) and os.path.samestat(
                os.stat(0 if source == "-" else source), os.stat(path)
            ):
                raise UsageError(f"{flag} would overwrite the input {path}; name another file")


def add_column(parser: ArgumentParser, help: str = "the token's column, or its name (default: 1)") -> None:
    parser.add_argument("--column", dest="token_column", type=column_or_name, metavar="N", help=help)


def add_tag_column(parser: ArgumentParser, *other_flags: str, joint: bool = False, help: str = "") -> None:
    parser.add_argument(
        *other_flags,
        "--tag-column",
        dest="tag_columns",
        type=listed(column_or_name) if joint else lambda text: [column_or_name(text)],
        default=(),
        metavar="N",
        help=help or f"the tag's column{', or a list' * joint} (default: the last)",
    )


def add_model(parser: _ActionsContainer, help: str = "the model's folder") -> None:
    parser.add_argument("--model", metavar="DIR", help=f"{help} (default: $LEXICON_MODEL)")


def optional_model(options: Namespace) -> str | None:
    return (os.environ.get("LEXICON_MODEL") if options.model is None else options.model) or None


def model_folder(options: Namespace) -> str:
    folder = optional_model(options)
    if folder is None:
        raise UsageError("no model; pass --model DIR, or set LEXICON_MODEL")
    return folder


def add_jobs(parser: ArgumentParser, default: int | None, help: str) -> None:
    parser.add_argument("--jobs", type=whole(1, 256), default=default, metavar="N", help=help)


def resources(options: Namespace) -> "Resources":
    """For a trainer. With no --jobs, it gets every core."""
    from lexicon.models.resources import Resources

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return Resources(getattr(options, "jobs", None) or cores, console.progress, console.warn)


def training(options: Namespace) -> "Training":
    """The input of a tool that trains a tagger."""
    from lexicon.streams.corpus import read_training

    source = reader(options)
    found = read_training(source)
    warn_of_lemma_tags(source, found.fields)
    return found


def warn_of_lemma_tags(source: Reader, fields: tuple[str, ...]) -> None:
    if "lemma" in fields:
        console.warn(
            f"{source.name}: a tagger gives a new word some other word's lemma; use train-lemmatizer"
        )


def add_dev(parser: _ActionsContainer, help: str) -> None:
    parser.add_argument("--dev", metavar="FILE", help=help)


def listed(parse: Callable[[str], Value]) -> Callable[[str], list[Value]]:
    return lambda text: list(dict.fromkeys(map(parse, text.split(","))))


def one_of(choices: Sequence[str]) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if text not in choices:
            raise ArgumentTypeError(f"{quoted(text)} is not one of {', '.join(choices)}")
        return text

    return parse


def side_reader(options: Namespace, path: str) -> Reader:
    """For a file beside the input, such as a dictionary, which is always TSV."""
    return Reader([path], Tsv.name, side_encoding(options), warn=console.warn, is_side_file=True)


def side_encoding(options: Namespace) -> str | None:
    """`--encoding` may have been meant for the input alone."""
    return IfNotUtf8(options.encoding) if options.encoding else None


def add_exact_backoff(parser: _ActionsContainer) -> None:
    parser.add_argument("--exact-backoff", action="store_true", help="back off only where the LM has no arc")


def add_pruning(parser: _ActionsContainer, default: str) -> None:
    add = parser.add_argument
    add(
        "--beam",
        type=real(0),
        metavar="COST",
        help=f"drop paths this far behind the best (default: {default})",
    )
    add("--beam-size", type=whole(1), metavar="K", help=f"keep K states at each token (default: {default})")


def pruning(options: Namespace, default: Pruning) -> Pruning:
    return Pruning(default.beam if options.beam is None else options.beam, options.beam_size or default.width)


def add_rules(parser: ArgumentParser, model_help: str = "warn of tags that this model lacks") -> None:
    parser.add_argument("rules", metavar="RULES", help="a file with a rule on each line")
    add_model(parser, model_help)


def model_tags(options: Namespace) -> list[str] | None:
    folder = optional_model(options)
    if folder is None:
        return None
    from lexicon.models.store import load_model

    return load_model(folder).tags
