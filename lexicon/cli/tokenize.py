"""Split running text into sentences and words.

In: text, in which an empty line ends a paragraph.
Out: a word a line, with an empty line after each sentence.
It uses the model's tokeniser, or the built-in rules if there is none.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add
from lexicon.io.files import IfNotUtf8
from lexicon.models.files import ModelFiles
from lexicon.models.store import read_part
from lexicon.pipeline.tokenizing import (
    TokenizeOptions,
    choose_tokenizer,
    read_abbreviations,
    read_phrases,
    tokenized,
)
from lexicon.text.files import TOKENIZER_FILES
from lexicon.text.tokenizer.paragraphs import LineEnds
from lexicon.text.tokenizer.user_rules import UserRules

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "tokenize --model m/ book.txt | tag --model m/ | lemmatize --model m/"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    add(parser, "--abbreviations FILE", "words that keep their full stop, one per line")
    add(parser, "--keep FILE", "words or phrases that stay one token, one per line")
    add(parser, "--end-at-newline", "end a sentence at every line end")
    add(parser, "--dehyphenate", "join words that are hyphenated at a line end")
    add(parser, "--offsets", "add each word's start and end, in characters from 0")
    add(parser, "--with-filename", "add the name of each word's file")
    add(parser, "--to NAME", "tsv (default) or conllu", choices=("tsv", "conllu"), default="tsv")
    group = inputs.add_files(parser)
    formats = "text (default), or lines, where each line is one sentence"
    add(group, "--format NAME", formats, choices=("text", "lines"), default="text")
    inputs.add_encoding(group)


def run(args: Namespace) -> None:
    if args.dehyphenate and (args.end_at_newline or args.format == "lines"):
        other = "--end-at-newline" if args.end_at_newline else "--format lines"
        raise UsageError(f"--dehyphenate joins lines, and {other} keeps them apart; drop one")
    folder = options.optional_model(args.model)
    files = read_part(folder, TOKENIZER_FILES) if folder else ModelFiles({})
    # --encoding may be meant for the text alone, so the lists may also be UTF-8.
    encoding = args.encoding and IfNotUtf8(args.encoding)
    abbreviations = [] if args.abbreviations is None else read_abbreviations(args.abbreviations, encoding)
    phrases = [] if args.keep is None else read_phrases(args.keep, encoding)
    line_ends = LineEnds.BOUNDARY if args.end_at_newline else LineEnds.SPACE
    settings = TokenizeOptions(
        encoding=args.encoding,
        line_ends=LineEnds.SENTENCE if args.format == "lines" else line_ends,
        to_conllu=args.to == "conllu",
        offsets=args.offsets,
        with_filename=args.with_filename,
    )
    tokenizer = choose_tokenizer(files, console.warn, UserRules(abbreviations, phrases), args.dehyphenate)
    console.write_all(tokenized(args.files or ["-"], tokenizer, settings))
