"""Split running text into sentences and words.

Input: plain text, a collection of texts, or XML or HTML.
Output: one word on each line, with an empty line after each sentence. For a
collection, each line ends with the ID of its record.
If there is no model, or the model has no tokeniser, built-in rules are used.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from lexicon.base.errors import UsageError, Warn, quoted
from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add, column, listed
from lexicon.documents.collection import DEFAULT_COLUMN, CollectionOptions
from lexicon.documents.elements import Role, Roles
from lexicon.io.files import IfNotUtf8
from lexicon.models.files import TOKENIZER_FILES, ModelFiles
from lexicon.models.store import read_part
from lexicon.pipeline.documents import (
    COLLECTION_FORMATS,
    MARKUP_FORMATS,
    PLAIN_FORMATS,
    FileTokenizer,
    TokenizeOptions,
)
from lexicon.pipeline.tokenizing import choose_tokenizer, read_abbreviations, read_phrases
from lexicon.text.tokenizer.interface import Tokenizer
from lexicon.text.tokenizer.paragraphs import LineEnds
from lexicon.text.tokenizer.user_rules import UserRules
from lexicon.text.writers.interface import Writer

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = """\
tokenize --model m/ book.txt | tag --model m/ | lemmatize --model m/
tokenize --format csv --column text --id-column id reviews.csv | tag --model m/"""
_OUTPUTS = ("tsv", "conllu", "vertical", "jsonl")
_ROLES = {"block": Role.BLOCK, "inline": Role.INLINE, "skip": Role.SKIPPED}
# The input formats that each of these options is for.
_APPLIES_TO = {
    "column": COLLECTION_FORMATS,
    "id_column": COLLECTION_FORMATS,
    "header": ("csv", "tsv"),
    "separator": ("csv",),
    **dict.fromkeys(_ROLES, MARKUP_FORMATS),
}


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    add(parser, "--abbreviations FILE", "words that keep their full stop, one per line")
    add(parser, "--keep FILE", "words or phrases that stay one token, one per line")
    add(parser, "--end-at-newline", "end a sentence at every line end")
    add(parser, "--dehyphenate", "join words that are hyphenated at a line end")
    add(parser, "--offsets", "add each word's start and end, in characters from 0")
    add(parser, "--with-filename", "add the name of each word's file")
    add(
        parser,
        "--to NAME",
        "the output format: tsv (default), conllu, vertical or jsonl",
        choices=_OUTPUTS,
        default="tsv",
    )
    add(parser, "--glue", "in a vertical file, put <g/> between words that touch")
    options.add_jobs(parser, 1, "use N processes, except for XML and HTML; the output is the same")
    group = inputs.add_files(parser)
    formats = "text (default); lines, where each line is one sentence; jsonl, csv or tsv; xml or html"
    add(group, "--format NAME", formats, choices=(*PLAIN_FORMATS, *COLLECTION_FORMATS, *MARKUP_FORMATS))
    inputs.add_encoding(group)
    group = parser.add_argument_group("collections (jsonl, csv and tsv)")
    add(group, "--column NAME", f"the key or column that holds the text (default: {DEFAULT_COLUMN})")
    add(group, "--id-column NAME", "the key or column that holds the ID (default: number the records from 1)")
    inputs.add_header(group)
    inputs.add_separator(group, "the character between CSV cells (default: detected)")
    group = parser.add_argument_group("markup (xml and html)")
    helps = {
        "block": "elements that end a sentence, besides the usual ones; separate the names with commas",
        "inline": "elements that do not end a sentence",
        "skip": "elements to leave out, such as teiHeader,note",
    }
    for option, help in helps.items():
        add(group, f"--{option} NAMES", help, listed(_element_name), action="extend")


def _element_name(text: str) -> str:
    name = text.strip(" <>")
    if not name or any(character in name for character in " []=@#*") or "" in name.split("/"):
        raise ArgumentTypeError(f"{quoted(text)} is not an element, such as note or choice/sic")
    return name.lower()


def _check_usage(args: Namespace) -> None:
    if args.dehyphenate and (args.end_at_newline or args.format == "lines"):
        other = "--end-at-newline" if args.end_at_newline else "--format lines"
        raise UsageError(f"--dehyphenate joins lines, and {other} keeps them apart; drop one")
    for option, formats in _APPLIES_TO.items():
        if vars(args)[option] and args.format not in formats:
            flag = "--" + option.replace("_", "-")
            raise UsageError(
                f"{flag} is for --format {' or '.join(formats)}; name the format, or drop {flag}"
            )
    if args.glue and args.to != "vertical":
        raise UsageError("--glue is for vertical files; add --to vertical")


def _warn_if_id_is_lost(key: str) -> None:
    """A JSON record does not say which key is its ID, so `spans` finds only the default key by itself."""
    from lexicon.text.spans.origins import DEFAULT_ID_KEY

    if key != DEFAULT_ID_KEY:
        console.warn(
            "--to jsonl keeps every key, and does not mark the ID; give --id-column to spans instead"
        )


def _collection_options(args: Namespace) -> CollectionOptions:
    def key_or_index(name: str) -> int | str:
        try:
            return column(name) if name.isdecimal() and args.format != "jsonl" else name
        except ArgumentTypeError as cause:
            raise UsageError(f"{cause}; columns are counted from 1") from None

    return CollectionOptions(
        column=DEFAULT_COLUMN if args.column is None else key_or_index(args.column),
        id_column=None if args.id_column is None else key_or_index(args.id_column),
        header=args.header,
        separator="\t" if args.format == "tsv" else args.separator or "",
    )


def _chosen_roles(args: Namespace) -> Roles:
    roles: Roles = {}
    for option, role in _ROLES.items():
        for name in vars(args)[option] or ():
            if roles.setdefault(name, role) is not role:
                raise UsageError(f"{quoted(name)} is in two of --block, --inline and --skip; keep one")
    return roles


def _tokenizer(args: Namespace, warn: Warn) -> Tokenizer:
    folder = options.optional_model(args.model)
    files = read_part(folder, TOKENIZER_FILES) if folder else ModelFiles({})
    # --encoding may be meant for the text alone, so the lists may also be UTF-8.
    encoding = args.encoding and IfNotUtf8(args.encoding)
    abbreviations = [] if args.abbreviations is None else read_abbreviations(args.abbreviations, encoding)
    phrases = [] if args.keep is None else read_phrases(args.keep, encoding)
    return choose_tokenizer(files, warn, UserRules(abbreviations, phrases), args.dehyphenate)


def _writer(args: Namespace, tokenizer: Tokenizer) -> Writer:
    if args.to == "conllu":
        from lexicon.text.writers.conllu import ConlluWriter

        return ConlluWriter(args.offsets, tokenizer.records_spacing)
    if args.to == "vertical":
        from lexicon.text.writers.vertical import VerticalWriter

        return VerticalWriter(
            args.offsets, args.glue, args.format in COLLECTION_FORMATS or len(args.files) > 1
        )
    if args.to == "jsonl":
        from lexicon.text.writers.jsonl import JsonWriter

        return JsonWriter(offsets=True)
    from lexicon.text.writers.rows import RowWriter

    return RowWriter(args.offsets)


def run(args: Namespace) -> None:
    _check_usage(args)
    if args.to == "jsonl" and args.id_column is not None:
        _warn_if_id_is_lost(args.id_column)
    line_ends = LineEnds.BOUNDARY if args.end_at_newline else LineEnds.SPACE
    settings = TokenizeOptions(
        format=args.format or "text",
        format_is_chosen=args.format is not None,
        encoding=args.encoding,
        line_ends=LineEnds.SENTENCE if args.format == "lines" else line_ends,
        dehyphenates=args.dehyphenate,
        with_filename=args.with_filename,
        prints_ids=args.to != "jsonl",
        collection=_collection_options(args),
    )
    roles, paths = _chosen_roles(args), args.files or ["-"]
    if args.jobs > 1 and settings.format not in MARKUP_FORMATS:
        from lexicon.pipeline.parallel_tokenizing import ParallelTokenizer, Recorder

        recorder = Recorder()
        tokenizer = _tokenizer(args, recorder.warn)
        writer = _writer(args, tokenizer)
        ParallelTokenizer(tokenizer, writer, recorder, settings, console.write, console.warn, args.jobs).run(
            paths
        )
    else:
        tokenizer = _tokenizer(args, console.warn)
        FileTokenizer(tokenizer, _writer(args, tokenizer), settings, roles, console.write, console.warn).run(
            paths
        )
