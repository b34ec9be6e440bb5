"""Split running text into sentences and words.

In: text, in which an empty line ends a paragraph.
Out: a word a line, with an empty line after each sentence.
It uses the model's tokeniser, or the built-in rules if there is none.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add
from lexicon.models.files import ModelFiles
from lexicon.models.store import read_part
from lexicon.pipeline.tokenizing import TokenizeOptions, choose_tokenizer, read_abbreviations, tokenized
from lexicon.text.files import TOKENIZER_FILES

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "tokenize --model m/ book.txt | tag --model m/ | lemmatize --model m/"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    add(parser, "--abbreviations FILE", "for the built-in rules: more abbreviations, one a line")
    add(parser, "--offsets", "add each word's start and end, in characters from 0")
    add(parser, "--with-filename", "add the name of each word's file")
    add(parser, "--to NAME", "tsv (default) or conllu", choices=("tsv", "conllu"), default="tsv")
    group = inputs.add_files(parser)
    formats = "text (default), or lines, where each line is one sentence"
    add(group, "--format NAME", formats, choices=("text", "lines"), default="text")
    inputs.add_encoding(group)


def run(args: Namespace) -> None:
    folder = options.optional_model(args.model)
    files = read_part(folder, TOKENIZER_FILES) if folder else ModelFiles({})
    abbreviations = None if args.abbreviations is None else read_abbreviations(args.abbreviations)
    settings = TokenizeOptions(
        encoding=args.encoding,
        by_line=args.format == "lines",
        to_conllu=args.to == "conllu",
        offsets=args.offsets,
        with_filename=args.with_filename,
    )
    tokenizer = choose_tokenizer(files, abbreviations, console.warn)
    console.write_all(tokenized(args.files or ["-"], tokenizer, settings))
