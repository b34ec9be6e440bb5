"""List the names or other chunks that a tagger has found.

Input: rows that end with a chunk tag such as B-LOC, or tagged CoNLL-U or JSON Lines.
Output: one row for each chunk, with its text, its type, its sentence, and its first and
last token, all counted from 1. If the rows have offsets, its start and end follow.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs
from lexicon.cli.arguments import add
from lexicon.diagnostics.nbest import watch_nbest
from lexicon.formats.options import Need
from lexicon.tags.schemes import SCHEMES
from lexicon.text.spans.listing import ListingOptions, SpanLister
from lexicon.text.spans.origins import OriginOptions

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = """\
tokenize --offsets news.txt | tag --model ner/ | spans | cut -f1,2 | sort | uniq -c
tokenize --format jsonl --offsets news.jsonl | tag --model ner/ | spans --with-id"""


def add_arguments(parser: ArgumentParser) -> None:
    add(
        parser,
        "--to NAME",
        "the output format: tsv (default) or jsonl",
        choices=("tsv", "jsonl"),
        default="tsv",
    )
    add(
        parser,
        "--offsets",
        "always print the start and end; it is an error if the input has no offsets",
    )
    add(parser, "--with-filename", "add the file's name; needs tokenize --with-filename")
    add(parser, "--with-id", "add the document's ID, and offsets if the input has them")
    add(parser, "--id-column NAME", "add the document's ID from this JSON key or column number")
    add(parser, "--confidence", "add the lowest confidence among the chunk's tokens; needs tag --confidence")
    add(
        parser,
        "--scheme NAME",
        "pass io if the tags are bare types, such as LOCATION; other schemes are detected",
        choices=SCHEMES,
    )
    inputs.add_tagged_input(parser)


def run(args: Namespace) -> None:
    reader = inputs.input_options(args).reader()
    with_id = args.with_id or args.id_column is not None
    origin = OriginOptions(with_id, args.id_column, args.with_filename, args.offsets)
    options = ListingOptions(args.to == "jsonl", args.scheme == "io", args.confidence, origin)
    batches = reader.sentences(Need.TAGGED)
    if not args.confidence:
        batches = watch_nbest(batches, reader.layout, console.warn)
    console.write_all(SpanLister(reader.layout, options, console.warn).output(batches))
