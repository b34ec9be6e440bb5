"""What `features`, `train-maxent` and `train-crf` share."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from lexicon.cli import commands, inputs, options, side_files
from lexicon.cli.arguments import add, real, whole
from lexicon.corpus.examples import Corpus, read_held_out
from lexicon.corpus.side_data import SideData
from lexicon.features.settings import FeatureSettings
from lexicon.features.standard import SETS
from lexicon.loglinear.training import TrainingSettings
from lexicon.models.describing import trained_tagger
from lexicon.models.files import Files
from lexicon.models.resources import Resources
from lexicon.models.saving import check_destination, save_parts
from lexicon.pipeline.side_files import SideFiles

Trainer = Callable[[Corpus, Resources, SideData, TrainingSettings, Corpus | None], Files]


def add_templates(parser: ArgumentParser, defaults: FeatureSettings) -> None:
    add(
        parser,
        "--templates FILE",
        "the feature templates: ratnaparkhi, rich, or a file of your own",
        default=defaults.templates,
    )
    side_files.add_classes(parser)
    rare, threshold = defaults.rare_threshold, defaults.feature_threshold
    add(parser, "--rare-threshold K", "a word seen fewer than K times is rare", whole(1), rare)
    add(parser, "--feature-threshold K", "leave out features seen fewer than K times", whole(1), threshold)


def feature_settings(args: Namespace) -> FeatureSettings:
    return FeatureSettings(args.templates, args.rare_threshold, args.feature_threshold)


def add_training(parser: ArgumentParser, defaults: TrainingSettings) -> None:
    options.add_model(parser, "the folder to write")
    add_templates(parser, defaults.features)
    add(
        parser,
        "--l2 C",
        "the strength of regularisation; a higher C gives smaller weights",
        real(0),
        defaults.l2,
    )
    add(parser, "--iterations N", "make at most N passes over the data", whole(1), defaults.iterations)
    add(parser, "--dev FILE", "stop when the accuracy on these held-out rows stops rising")
    options.add_jobs(parser, None, "use N cores (default: all); the model is the same")
    inputs.add_training_input(parser)


def train(
    args: Namespace, kind: str, trainer: Trainer, defaults: TrainingSettings, side_paths: SideFiles
) -> None:
    source = inputs.input_options(
        args, has_side_file=side_paths.has_files(), model=options.optional_model(args.model)
    )
    destination = options.destination(args.model)
    # Fitting keeps BLAS to one thread, so the others, with their buffers, need never start.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")
    settings = defaults._replace(features=feature_settings(args), l2=args.l2, iterations=args.iterations)
    training = options.training_data(source.reader())
    dev = read_held_out(source.reader(args.dev), training) if args.dev else None
    check_destination(destination.path, kind)
    side = side_files.read_for_tagger(side_paths, source, training)
    files = trainer(training.corpus, options.resources(args.jobs), side, settings, dev)
    flags = _recorded_flags(settings, has_dev=bool(dev)) + side_paths.recorded_flags()
    command = commands.recorded(f"train-{kind}", source, *flags)
    tagger = trained_tagger(kind, files, command, training.corpus, training.fields, dev, side.silver)
    save_parts(destination, [tagger])


def _recorded_flags(settings: TrainingSettings, has_dev: bool) -> list[str]:
    """FILE stands for each path. The model's own files hold the templates."""
    features = settings.features
    return commands.settings_flags(
        templates=features.templates if features.templates in SETS else "FILE",
        rare_threshold=features.rare_threshold,
        feature_threshold=features.feature_threshold,
        l2=settings.l2,
        iterations=settings.iterations,
        dev="FILE" if has_dev else None,
    )
