"""List the chunks that chunk tags mark, such as names.

In: rows that end with a chunk tag. Out: a row for each chunk: text, type, sentence,
first and last token (from 1); then start and end, if the rows have offsets.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs
from lexicon.cli.arguments import add
from lexicon.diagnostics.nbest import watch_nbest
from lexicon.formats.options import Need
from lexicon.rows.annotating import annotated
from lexicon.tags.schemes import SCHEMES
from lexicon.text.spans import Spans

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "tokenize --offsets news.txt | tag --model ner/ | spans | cut -f1,2 | sort | uniq -c"


def add_arguments(parser: ArgumentParser) -> None:
    add(parser, "--to NAME", "tsv (default) or jsonl", choices=("tsv", "jsonl"), default="tsv")
    add(parser, "--with-filename", "add the file's name, from tokenize --with-filename")
    add(parser, "--scheme NAME", "io, if tags are bare types; others are read anyway", choices=SCHEMES)
    inputs.add_tagged_input(parser)


def run(args: Namespace) -> None:
    reader = inputs.input_options(args).reader()
    spans = Spans(reader.layout, args.to == "jsonl", args.with_filename, is_io=args.scheme == "io")
    batches = watch_nbest(reader.sentences(Need.TAGGED), reader.layout, console.warn)
    console.write_all(annotated(batches, spans.annotation()))
