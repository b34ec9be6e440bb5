"""Convert between corpus formats.

In: tsv (a token a line), columns (split by spaces), lines (a sentence a line), slash (word/tag),
conllu, csv, jsonl, vertical, or text (running text, which is tokenised). Out: any of these.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.schemes import SCHEMES
from lexicon.cli import console, options
from lexicon.streams.converting import Converter
from lexicon.streams.formats.interface import Settings
from lexicon.streams.formats.registry import FORMATS

EXAMPLE = "reformat --from conllu --field xpos en_ewt-ud-train.conllu > train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--to",
        choices=list(FORMATS),
        default="tsv",
        metavar="NAME",
        help="the format to write (default: tsv)",
    )
    add("--scheme", choices=SCHEMES, metavar="NAME", help=f"convert chunk tags to {', '.join(SCHEMES)}")
    options.add_column(parser, "the token's column; those before it are left out")
    options.add_tag_column(parser, joint=True, help="the tag's column, or a list; later ones are left out")
    options.add_skipping(parser)
    options.add_input(parser, "--from", joint=True)


def run(args: Namespace) -> None:
    reader = options.reader(args)
    separator = "" if reader.separator else args.separator or ""
    target = FORMATS[args.to](Settings(reader.fields, reader.fields_are_asked, separator))
    console.write_all(Converter(reader, target, args.scheme).output())
