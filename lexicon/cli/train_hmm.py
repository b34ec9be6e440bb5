"""Train the best HMM for the data, with no tuning.

In: training rows, with the token first and the tag last.
Out: lexicon.fst, lm.fst and manifest.tsv in DIR.
"""

import os
import shlex
from argparse import ArgumentParser, Namespace

from lexicon.cli import console, options
from lexicon.hmm.recipe import Recipe, choose_recipe
from lexicon.hmm.training import train_hmm
from lexicon.models.files import MANIFEST
from lexicon.models.store import manifest_command, save_model
from lexicon.streams.corpus import read_corpus

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-hmm --model m/ < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    parser.add_argument("--dry-run", action="store_true", help="print the equivalent shell pipeline instead")
    options.add_jobs(parser, None, "use N cores (default: all); the model is the same")
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    folder = options.model_folder(args)
    corpus = read_corpus(options.reader(args))
    if args.dry_run:
        console.write_lines(_pipeline(choose_recipe(corpus), args, folder))
    else:
        save_model(folder, "hmm", train_hmm(corpus, options.resources(args)))


def _flags(**values: object) -> list[str]:
    """The options that are set, as words of a command."""
    words = []
    for name, value in values.items():
        if value:
            words += ["--" + name.replace("_", "-")] + ([] if value is True else [str(value)])
    return words


def _pipeline(recipe: Recipe, args: Namespace, folder: str) -> list[str]:
    """A script that builds the same model. It reads the same files, or else its own stdin."""
    choice = recipe.lexicalization
    column = _flags(column=args.layout.token + 1) if args.layout.token else []
    reading = _flags(format=args.format, field=args.field, encoding=args.encoding, header=args.header)
    files = ["./" + name if name.startswith("-") and name != "-" else name for name in args.files]
    lexicalize = [word for tag in choice.tags for word in _flags(tag=tag)]
    lexicalize += _flags(top=choice.top, min_count=choice.min_count, capitals=choice.capitals)
    probs = shlex.join(["probs", "--unknown", recipe.unknown, *column])
    model = shlex.join([f"--model={folder}"])
    return [
        "rows=$(mktemp)",
        f"{shlex.join(['reformat', *reading, *files])} |",
        f'  {shlex.join(["lexicalize", *lexicalize, *column])} > "$rows" &&',
        f'count "$rows" | {probs} | compile-lexicon {model} &&',
        f'{shlex.join(["compile-lm", *_flags(**recipe.smoothing._asdict())])} {model} "$rows" &&',
        f"{manifest_command('hmm')} > {shlex.quote(os.path.join(folder, MANIFEST))} &&",
        'rm "$rows"',
    ]
