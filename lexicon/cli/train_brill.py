"""Learn transformation rules, by Brill's method.

Input: labelled rows. With --patch, rows of token, correct tag and predicted tag.
Output: a model in DIR, whose rules.txt you can read and edit. With --patch, the
rules are printed instead, for use with apply-rules.
"""

from argparse import ArgumentParser, Namespace

from lexicon.brill.training import DEFAULTS, BrillOptions, learn_rules, read_attempt, train_brill
from lexicon.cli import commands, console, inputs, options
from lexicon.cli.arguments import add, whole
from lexicon.models.describing import trained_tagger
from lexicon.models.saving import save_parts

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-brill --model m/ < train.tsv\ntag --model crf/ < dev.tsv | train-brill --patch > fixes.txt"


def add_arguments(parser: ArgumentParser) -> None:
    result = parser.add_mutually_exclusive_group()
    options.add_model(result, "the folder to write")
    add(result, "--patch", "print rules that correct another tagger's errors")
    add(parser, "--min-gain K", "keep only rules that remove at least K errors", whole(1), DEFAULTS.min_gain)
    add(parser, "--max-rules N", "learn at most N rules", whole(0))
    add(parser, "--tags-only", "learn only rules that test tags, as compile-rules requires")
    inputs.add_training_input(parser)


def run(args: Namespace) -> None:
    source = inputs.input_options(args, model=options.optional_model(args.model))
    resources = options.resources(None)
    settings = BrillOptions(args.min_gain, args.max_rules, args.tags_only)
    if args.patch:
        console.write(learn_rules(read_attempt(source.reader()), resources, settings=settings))
        return
    destination = options.destination(args.model)
    corpus, fields, *_ = options.training_data(source.reader())
    files = train_brill(corpus, resources, settings=settings)
    command = commands.recorded("train-brill", source, *commands.settings_flags(**settings._asdict()))
    save_parts(destination, [trained_tagger("brill", files, command, corpus, fields)])
