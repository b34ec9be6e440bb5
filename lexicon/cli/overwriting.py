"""Stops an output option from replacing a file that the same command reads."""

import os
from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import options
from lexicon.models.files import MANIFEST
from lexicon.models.registry import KINDS
from lexicon.text.files import LEMMATIZER_FILES, TOKENIZER_FILES

_TAGGER_FILES = [name for kind in KINDS.values() for name in kind.files]
_MODEL_FILES = (MANIFEST, *_TAGGER_FILES, *TOKENIZER_FILES, *LEMMATIZER_FILES)


class OutputPath(str):
    """The `type` of an option that names a file to write. Any other FILE or RULES argument is read."""


def refuse_overwriting(parser: ArgumentParser, args: Namespace) -> None:
    given = [(action, vars(args).get(action.dest)) for action in parser._actions]
    outputs = [(action.option_strings[0], path) for action, path in given if isinstance(path, OutputPath)]
    if not outputs:
        return
    read = [] if args.files else ["-"]
    for action, value in given:
        if action.metavar in ("FILE", "RULES") and value and not isinstance(value, OutputPath):
            read += [value] if isinstance(value, str) else value
        elif action.dest == "model" and (folder := options.optional_model(value)):
            read += [os.path.join(folder, name) for name in _MODEL_FILES]
    for flag, path in outputs:
        if any(_is_same_file(path, other) for other in read):
            raise UsageError(f"{flag} would overwrite the input {path}; name another file")


def _is_same_file(output: str, source: str) -> bool:
    """A file that does not exist yet counts too, since a new `m/lm.fst` would become part of the model."""
    try:
        is_same = os.path.samestat(os.stat(output), os.stat(0 if source == "-" else source))
        return is_same and os.path.isfile(output)
    except OSError:
        return source != "-" and os.path.realpath(output) == os.path.realpath(source)
