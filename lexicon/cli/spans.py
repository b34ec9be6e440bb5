"""List the chunks that chunk tags mark, such as names.

In: rows that end with a chunk tag, or tagged CoNLL-U or JSON Lines.
Out: a row for each chunk: text, type, sentence, first and last token (from 1);
then start and end, if the rows have offsets; then the file, ID and confidence, if asked for.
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
    add(parser, "--to NAME", "tsv (default) or jsonl", choices=("tsv", "jsonl"), default="tsv")
    add(parser, "--offsets", "add start and end for CoNLL-U and JSON too; fail if there are none")
    add(parser, "--with-filename", "add the file's name, from tokenize --with-filename")
    add(parser, "--with-id", "add the document's ID, and offsets if the input has them")
    add(parser, "--id-column NAME", "the ID's JSON key (default: id), or its column's number")
    add(parser, "--confidence", "add the span's lowest posterior, from tag --confidence")
    add(parser, "--scheme NAME", "io, if tags are bare types; others are read anyway", choices=SCHEMES)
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
