"""Train a hidden Markov model (HMM), with settings chosen from the data.

Input: labelled rows, with the token in the first column and the tag in the last.
Output: lexicon.fst, lm.fst, manifest.tsv and provenance.tsv in DIR.
"""

import os
import shlex
from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import commands, console, inputs, options, side_files
from lexicon.cli.arguments import add
from lexicon.cli.inputs import InputOptions
from lexicon.corpus.examples import TrainingData
from lexicon.corpus.unannotated import deciding_field
from lexicon.hmm.recipe import choose_recipe
from lexicon.hmm.training import train_hmm
from lexicon.models.describing import describe, trained_tagger
from lexicon.models.files import MANIFEST, TOKENIZER_VOCABULARY
from lexicon.models.manifest import Manifest
from lexicon.models.saving import save_parts
from lexicon.pipeline.side_files import SideFiles

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-hmm --model m/ < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    side_files.add_dictionary(parser)
    side_files.add_silver(parser)
    add(parser, "--dry-run", "print the equivalent shell pipeline, and train nothing")
    options.add_jobs(parser, None, "use N cores (default: all); the model is the same")
    inputs.add_training_input(parser)


def run(args: Namespace) -> None:
    side_paths = SideFiles(args.dictionary, silver=args.silver)
    if args.dry_run and side_paths.given():
        what = "a dictionary" if args.dictionary else "silver data"
        raise UsageError(f"the core tools cannot use {what}, so there is no such pipeline; drop --dry-run")
    source = inputs.input_options(
        args, has_side_file=side_paths.has_files(), model=options.optional_model(args.model)
    )
    destination = options.destination(args.model)
    training = options.training_data(source.reader())
    corpus, fields = training.corpus, training.fields
    if args.dry_run:
        console.write_lines(_pipeline(training, describe("hmm", corpus, fields), source, destination.path))
    else:
        side = side_files.read_for_tagger(side_paths, source, training)
        files = train_hmm(corpus, options.resources(args.jobs), side)
        command = commands.recorded("train-hmm", source, *side_paths.recorded_flags())
        save_parts(destination, [trained_tagger("hmm", files, command, corpus, fields, silver=side.silver)])


def _pipeline(training: TrainingData, manifest: Manifest, source: InputOptions, folder: str) -> list[str]:
    """A script that builds the same model. It reads the same files, or else its own stdin."""
    recipe = choose_recipe(training.corpus)
    choice = recipe.lexicalization
    fields = manifest.fields
    reading = commands.reading_flags(
        source, fields if source.fields and not source.tag_columns else source.fields
    )
    # If only --column is given, keep every column and pass --column to the later stages.
    is_whole = not (source.tag_columns or training.has_typos) and source.sentence_column is None
    is_whole = is_whole and isinstance(source.token_column, int)
    column = commands.column_flags(source) if is_whole else []
    reading += [] if is_whole else commands.column_flags(source)
    reading += commands.flags(hide_typos=training.has_typos)
    if training.has_json and os.path.exists(os.path.join(folder, TOKENIZER_VOCABULARY)):
        reading.append(f"--model={folder}")
    gaps = []
    if training.unannotated and not source.skip_unannotated:
        place = 2 + fields.index(deciding_field(fields))
        gaps = [f"""  awk -F '\\t' '${place} == "_" {{ $0 = "" }} 1' |"""]
    lexicalize = [word for tag in choice.tags for word in commands.flags(tag=tag)]
    lexicalize += commands.flags(top=choice.top, min_count=choice.min_count, capitals=choice.capitals)
    if len(source.fields) > 1 or len(source.tag_columns) > 1:
        lexicalize += commands.flags(field=",".join(manifest.fields))
    probs = shlex.join(["probs", "--unknown", recipe.unknown, *column])
    model = shlex.join([f"--model={folder}"])
    return [
        "rows=$(mktemp)",
        f"{shlex.join(['reformat', *reading, *commands.file_names(source)])} |",
        *gaps,
        f'  {shlex.join(["lexicalize", *lexicalize, *column])} > "$rows" &&',
        f'count "$rows" | {probs} | compile-lexicon {model} &&',
        f'{shlex.join(["compile-lm", *commands.flags(**recipe.smoothing._asdict())])} {model} "$rows" &&',
        f"{manifest.command()} > {shlex.quote(os.path.join(folder, MANIFEST))} &&",
        'rm "$rows"',
    ]
