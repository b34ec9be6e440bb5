"""What `features`, `train-maxent` and `train-crf` share."""

import os
from argparse import ArgumentParser, Namespace

from lexicon.cli import options
from lexicon.loglinear.class_tables import read_class_table
from lexicon.loglinear.settings import FeatureSettings, Settings
from lexicon.models.describing import describe
from lexicon.models.store import check_destination, save_model
from lexicon.streams.corpus import read_held_out


def add_templates(parser: ArgumentParser, defaults: FeatureSettings) -> None:
    add = parser.add_argument
    add(
        "--templates",
        default=defaults.templates,
        metavar="FILE",
        help=f"a file, ratnaparkhi or rich (default: {defaults.templates})",
    )
    add(
        "--classes",
        action="append",
        default=[],
        metavar="FILE",
        help="Brown clusters, or rows of word, class; may be repeated",
    )
    add(
        "--rare-threshold",
        type=options.whole(1),
        default=defaults.rare_threshold,
        metavar="K",
        help=f"a word seen fewer than K times is rare (default: {defaults.rare_threshold})",
    )
    add(
        "--feature-threshold",
        type=options.whole(1),
        default=defaults.feature_threshold,
        metavar="K",
        help=f"drop features seen fewer than K times (default: {defaults.feature_threshold})",
    )


def feature_settings(args: Namespace) -> FeatureSettings:
    classes = tuple(read_class_table(options.side_reader(args, path)) for path in args.classes)
    return FeatureSettings(args.templates, args.rare_threshold, args.feature_threshold, classes)


def add_training(parser: ArgumentParser, defaults: Settings) -> None:
    options.add_model(parser, "the folder to write")
    add_templates(parser, defaults.features)
    add = parser.add_argument
    add(
        "--l2",
        type=options.real(0),
        default=defaults.l2,
        metavar="C",
        help=f"penalise by C/2 * weight^2 (default: {defaults.l2:g})",
    )
    add(
        "--iterations",
        type=options.whole(1),
        default=defaults.iterations,
        metavar="N",
        help=f"at most N (default: {defaults.iterations})",
    )
    options.add_dev(parser, "stop when accuracy on these rows stops rising")
    options.add_jobs(parser, None, "use N cores (default: all); the model is the same")
    options.add_training_input(parser)


def train(args: Namespace, kind: str, defaults: Settings) -> None:
    from lexicon.loglinear.training import train_loglinear

    folder = options.model_folder(args)
    # Fitting keeps BLAS to one thread, so the others, with their buffers, need never start.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")
    settings = defaults._replace(features=feature_settings(args), l2=args.l2, iterations=args.iterations)
    training = options.training(args)
    dev = read_held_out(options.reader(args, args.dev), training) if args.dev else None
    check_destination(folder, kind)
    files = train_loglinear(training.corpus, options.resources(args), settings, dev)
    save_model(folder, describe(kind, training.corpus, training.fields), files)
