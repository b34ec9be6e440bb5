"""The options that name what a trainer reads beside its training data, such as `--dictionary`."""

from argparse import ArgumentParser
from collections.abc import Iterable

from lexicon.cli import console
from lexicon.cli.arguments import add
from lexicon.cli.inputs import InputOptions
from lexicon.corpus.examples import TrainingData, tokens_of
from lexicon.corpus.side_data import DEFAULT_ENCODER, SideData
from lexicon.pipeline.side_files import SideFiles
from lexicon.pipeline.silver import read_silver, with_silver


def add_dictionary(parser: ArgumentParser) -> None:
    text = "a word list, a table of forms, or a finite-state analyser; may be repeated"
    add(parser, "--dictionary FILE", text, action="append", default=[])


def add_classes(parser: ArgumentParser) -> None:
    text = "word classes: Brown clusters, or rows of a word and its class; may be repeated"
    add(parser, "--classes FILE", text, action="append", default=[])


def add_silver(parser: ArgumentParser) -> None:
    text = "extra training data that another model has tagged, which counts for less; may be repeated"
    add(parser, "--silver FILE", text, action="append", default=[])


def add_encoder(parser: ArgumentParser) -> None:
    text = f"for a neural tagger: a model on the Hugging Face hub, or a folder (default: {DEFAULT_ENCODER})"
    add(parser, "--encoder NAME", text)


def read(files: SideFiles, source: InputOptions, words: Iterable[str] = ()) -> SideData:
    return files.read(words, source.encoding, report=console.warn, warn=console.warn)


def read_for_tagger(files: SideFiles, source: InputOptions, training: TrainingData) -> SideData:
    """Silver data is read with the same options as the training data, and must have its fields."""
    silver = (read_silver(source.reader(path), training) for path in files.silver)
    return with_silver(read(files, source, tokens_of(training.corpus)), silver, training.fields)
