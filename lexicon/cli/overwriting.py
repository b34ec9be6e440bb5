"""Stops an output option from replacing a file that the same command reads."""

import os
from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import options
from lexicon.models.files import (
    LEMMATIZER_FILES,
    MANIFEST,
    PROVENANCE,
    TAGGER_DICTIONARY_FILES,
    TOKENIZER_FILES,
)
from lexicon.models.folder import COMMITTED
from lexicon.models.registry import KINDS, MODEL_FILES, TAGGER_FILES

# The files that each tool writes into its --model or --output folder.
_WRITTEN = {f"train-{kind}": (*TAGGER_FILES, PROVENANCE) for kind in KINDS} | {
    "train": MODEL_FILES,
    "reestimate": MODEL_FILES,
    "train-tokenizer": (*TOKENIZER_FILES, PROVENANCE),
    "train-lemmatizer": (*LEMMATIZER_FILES, PROVENANCE),
    "compile-lexicon": ("lexicon.fst", MANIFEST, *TAGGER_DICTIONARY_FILES),
    "compile-lm": ("lm.fst",),
}


class OutputPath(str):
    """The `type` of an option that names a file to write. Any other FILE or RULES argument is read."""


def refuse_overwriting(parser: ArgumentParser, args: Namespace) -> None:
    """A trainer may replace the model that it started from, but not the data that it reads."""
    read, written = [] if args.files else ["-"], []
    for action in parser._actions:
        value = vars(args).get(action.dest)
        folder = options.optional_model(value) if action.dest == "model" else value
        if isinstance(value, OutputPath):
            written.append((action.option_strings[0], str(value)))
        elif action.metavar in ("FILE", "RULES") and value:
            read += [value] if isinstance(value, str) else value
        elif action.metavar == "DIR" and folder and parser.prog not in _WRITTEN:
            read += [os.path.join(folder, inner, name) for name in MODEL_FILES for inner in ("", COMMITTED)]
        elif folder and action.dest == ("output" if parser.prog == "reestimate" else "model"):
            written += [(f"--{action.dest}", os.path.join(folder, name)) for name in _WRITTEN[parser.prog]]
    for flag, path in written:
        if any(_is_same_file(path, other) for other in read):
            raise UsageError(f"{flag} would overwrite {path}, an input or a model file; write somewhere else")


def _is_same_file(output: str, source: str) -> bool:
    """A file that does not exist yet counts too, since a new `m/lm.fst` would become part of the model."""
    try:
        is_same = os.path.samestat(os.stat(output), os.stat(0 if source == "-" else source))
        return is_same and os.path.isfile(output)
    except OSError:
        return source != "-" and os.path.realpath(output) == os.path.realpath(source)
