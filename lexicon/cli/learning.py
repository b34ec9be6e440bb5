"""What `features`, `train-maxent` and `train-crf` share."""

import os
from argparse import ArgumentParser, Namespace

from lexicon.base.errors import LexiconError
from lexicon.cli import console, options
from lexicon.streams.corpus import Corpus, read_corpus


def add_templates(parser: ArgumentParser, templates: str) -> None:
    add = parser.add_argument
    add(
        "--templates",
        default=templates,
        metavar="FILE",
        help=f"a file, ratnaparkhi or rich (default: {templates})",
    )
    add(
        "--rare-threshold",
        type=options.whole(1),
        default=20,
        metavar="K",
        help="a word seen fewer than K times is rare (default: 20)",
    )
    add(
        "--feature-threshold",
        type=options.whole(1),
        default=1,
        metavar="K",
        help="drop features seen fewer than K times (default: 1)",
    )


def add_training(parser: ArgumentParser, templates: str, l2: float, iterations: int) -> None:
    options.add_model(parser, "the folder to write")
    add_templates(parser, templates)
    add = parser.add_argument
    add(
        "--l2",
        type=options.real(0),
        default=l2,
        metavar="C",
        help=f"penalise by C/2 * weight^2 (default: {l2:g})",
    )
    add(
        "--iterations",
        type=options.whole(1),
        default=iterations,
        metavar="N",
        help=f"at most N (default: {iterations})",
    )
    options.add_dev(parser, "stop when accuracy on these rows stops rising")
    options.add_jobs(parser, None, "use N cores (default: all); the model is the same")
    options.add_column(parser)
    options.add_input(parser)


def from_token(corpus: Corpus, column: int) -> Corpus:
    """The models read the token's column and those after it."""
    return [row[column:] for row in corpus] if column else corpus


def train(args: Namespace, chain: bool, margin: float = 0.0) -> None:
    from lexicon.loglinear.standard import load_templates
    from lexicon.models.folder import write_folder

    folder = options.model_folder(args)
    # A sum split among threads rounds differently for each number of them.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")
    try:
        from lexicon.loglinear.fitting import Fit
        from lexicon.loglinear.training import train_loglinear
    except ImportError:
        raise LexiconError(
            "training needs NumPy and SciPy; run pip install 'lexicon-tagger[learn]'"
        ) from None
    rows = read_corpus(options.reader(args), args.column)
    dev = from_token(options.read_dev(args, rows), args.column) if args.dev else None
    corpus = from_token(rows, args.column)
    templates = load_templates(args.templates, len(corpus[0]) - 1)
    if chain and any(template.is_history for template in templates):
        console.warn("a CRF has its own transitions, so the templates that read tags are left out")
        templates = [template for template in templates if not template.is_history]
    if all(template.is_history for template in templates):
        raise LexiconError(f"{args.templates}: no template reads the tokens; add one such as w: word[0]")
    write_folder(folder, {})  # so that a bad folder fails now, not after the work
    fit = Fit(args.l2, args.iterations, args.feature_threshold, chain, margin)
    files = train_loglinear(
        corpus, dev, templates, args.rare_threshold, fit, options.jobs(args), console.progress
    )
    write_folder(folder, files)
