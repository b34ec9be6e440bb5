"""Options that several tools share, defined once so that each means the same everywhere."""

import os
from argparse import ArgumentParser, _ActionsContainer

from lexicon.base.errors import UsageError
from lexicon.base.typed import TYPE_CHECKING
from lexicon.cli import console
from lexicon.cli.arguments import add, real, whole
from lexicon.rows.reader import Reader
from lexicon.search.pruning import Pruning

if TYPE_CHECKING:
    from lexicon.corpus.examples import TrainingData
    from lexicon.models.resources import Resources
    from lexicon.models.saving import Destination


def add_model(parser: _ActionsContainer, help: str = "the model's folder") -> None:
    add(parser, "--model DIR", f"{help} (default: $LEXICON_MODEL)")


def optional_model(model: str | None) -> str | None:
    """The folder that `--model` or the environment names. `--model ''` means that there is none."""
    return (os.environ.get("LEXICON_MODEL") if model is None else model) or None


def model_folder(model: str | None) -> str:
    folder = optional_model(model)
    if folder is None:
        raise UsageError("no model; pass --model DIR, or set LEXICON_MODEL")
    return folder


def destination(model: str | None) -> "Destination":
    """Where a trainer saves its model. A user who left out --model may have forgotten LEXICON_MODEL."""
    from lexicon.models.saving import Destination

    return Destination(model_folder(model), console.warn if model is None else None)


def add_jobs(parser: ArgumentParser, default: int | None, help: str) -> None:
    add(parser, "--jobs N", help, whole(1, 256), default)


def resources(jobs: int | None) -> "Resources":
    """For a trainer. With no --jobs, it gets every core."""
    from lexicon.models.resources import Resources

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return Resources(jobs or cores, console.progress, console.warn, threads=jobs)


def training_data(reader: Reader) -> "TrainingData":
    """Read the input of a tool that trains a tagger."""
    from lexicon.corpus.typos import read_tagger_training

    found = read_tagger_training(reader)
    warn_of_lemma_tags(reader.name, found.fields)
    return found


def warn_of_lemma_tags(name: str, fields: tuple[str, ...]) -> None:
    if "lemma" in fields:
        console.warn(f"{name}: a tagger gives a new word some other word's lemma; use train-lemmatizer")


def add_exact_backoff(parser: _ActionsContainer) -> None:
    add(parser, "--exact-backoff", "back off only for n-grams that the model lacks")


def add_pruning(parser: _ActionsContainer, default: str) -> None:
    beam_help = f"drop any path that costs COST more than the best one so far (default: {default})"
    add(parser, "--beam COST", beam_help, real(0))
    add(parser, "--beam-size K", f"keep at most K paths at each token (default: {default})", whole(1))


def pruning(beam: float | None, beam_size: int | None, default: Pruning) -> Pruning:
    return Pruning(default.beam if beam is None else beam, beam_size or default.width)


def add_rules(
    parser: ArgumentParser, model_help: str = "warn if a rule has a tag that this model lacks"
) -> None:
    parser.add_argument("rules", metavar="RULES", help="a file with one rule on each line")
    add_model(parser, model_help)


def model_tags(model: str | None) -> list[str] | None:
    folder = optional_model(model)
    if folder is None:
        return None
    from lexicon.models.store import load_model

    return load_model(folder).tags
