"""Train the best HMM for the data, with no tuning.

In: training rows, with the token first and the tag last.
Out: lexicon.fst, lm.fst and manifest.tsv in DIR.
"""

import os
import shlex
from argparse import ArgumentParser, Namespace

from lexicon.cli import commands, console, options
from lexicon.hmm.recipe import Recipe, choose_recipe
from lexicon.hmm.training import train_hmm
from lexicon.models.describing import describe
from lexicon.models.files import MANIFEST
from lexicon.models.manifest import Manifest
from lexicon.models.store import save_model

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-hmm --model m/ < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    parser.add_argument("--dry-run", action="store_true", help="print the equivalent shell pipeline instead")
    options.add_jobs(parser, None, "use N cores (default: all); the model is the same")
    options.add_column(parser)
    options.add_input(parser, joint=True)


def run(args: Namespace) -> None:
    folder = options.model_folder(args)
    corpus, fields = options.training(args)
    manifest = describe("hmm", corpus, fields)
    if args.dry_run:
        console.write_lines(_pipeline(choose_recipe(corpus), manifest, args, folder))
    else:
        save_model(folder, manifest, train_hmm(corpus, options.resources(args)))


def _pipeline(recipe: Recipe, manifest: Manifest, args: Namespace, folder: str) -> list[str]:
    """A script that builds the same model. It reads the same files, or else its own stdin."""
    choice = recipe.lexicalization
    column = commands.column_flags(args)
    reading = commands.reading_flags(args, manifest.fields if args.fields else ())
    lexicalize = [word for tag in choice.tags for word in commands.flags(tag=tag)]
    lexicalize += commands.flags(top=choice.top, min_count=choice.min_count, capitals=choice.capitals)
    if len(args.fields) > 1:
        lexicalize += commands.flags(field=",".join(manifest.fields))
    probs = shlex.join(["probs", "--unknown", recipe.unknown, *column])
    model = shlex.join([f"--model={folder}"])
    return [
        "rows=$(mktemp)",
        f"{shlex.join(['reformat', *reading, *commands.file_names(args)])} |",
        f'  {shlex.join(["lexicalize", *lexicalize, *column])} > "$rows" &&',
        f'count "$rows" | {probs} | compile-lexicon {model} &&',
        f'{shlex.join(["compile-lm", *commands.flags(**recipe.smoothing._asdict())])} {model} "$rows" &&',
        f"{manifest.command()} > {shlex.quote(os.path.join(folder, MANIFEST))} &&",
        'rm "$rows"',
    ]
