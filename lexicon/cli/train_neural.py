"""Train the most accurate tagger, which uses a pretrained neural encoder.

It needs the neural extra, and it tags over a thousand times more slowly than an HMM.
Input: labelled rows, as for train-crf.
Output: a model in DIR, which records the encoder's name.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import commands, inputs, options, side_files
from lexicon.models.describing import trained_tagger
from lexicon.models.saving import check_destination, save_parts
from lexicon.neural.optional import require_torch
from lexicon.neural.training import train_neural
from lexicon.pipeline.side_files import SideFiles

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-neural --model teacher --encoder FacebookAI/xlm-roberta-base < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    side_files.add_encoder(parser)
    side_files.add_dictionary(parser)
    side_files.add_classes(parser)
    options.add_jobs(parser, None, "use N cores (default: all)")
    inputs.add_training_input(parser)


def run(args: Namespace) -> None:
    require_torch()
    side_paths = SideFiles(args.dictionary, args.classes, encoder=args.encoder)
    source = inputs.input_options(
        args, has_side_file=side_paths.has_files(), model=options.optional_model(args.model)
    )
    destination = options.destination(args.model)
    training = options.training_data(source.reader())
    check_destination(destination.path, "neural")
    side = side_files.read_for_tagger(side_paths, source, training)
    files = train_neural(training.corpus, options.resources(args.jobs), side)
    command = commands.recorded("train-neural", source, *side_paths.recorded_flags())
    save_parts(destination, [trained_tagger("neural", files, command, training.corpus, training.fields)])
