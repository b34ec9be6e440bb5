"""Show what a model folder holds, and how it was trained.

Output: rows of a key and its value. The last rows list the tags. With --verify, each
row is a file's name and its status: ok, changed, missing or unrecorded.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import LexiconError
from lexicon.cli import console, options
from lexicon.cli.arguments import add
from lexicon.models.provenance import CHANGED, MISSING
from lexicon.pipeline.inspecting import description, verification

USAGE = "--model DIR [--verify]"
EXAMPLE = "model-info --model m/ | grep -vw ^tag\nmodel-info --model m/ --verify"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    add(parser, "--verify", "compare each file with its checksum, and fail if any differs")


def run(args: Namespace) -> None:
    folder = options.model_folder(args.model)
    if not args.verify:
        console.write_lines(map("\t".join, description(folder, console.warn)))
        return
    statuses = verification(folder)
    console.write_lines(map("\t".join, statuses.items()))
    if faults := [f"{name} is {status}" for name, status in statuses.items() if status in (CHANGED, MISSING)]:
        raise LexiconError(f"{folder}: {', '.join(faults)}; unless you meant that, copy the model again")
