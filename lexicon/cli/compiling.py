"""Where the two compilers put their FST."""

import os
from argparse import ArgumentParser
from collections.abc import Callable

from lexicon.base.errors import UsageError
from lexicon.cli import console, options
from lexicon.cli.arguments import add


def add_destination(parser: ArgumentParser, name: str) -> None:
    add(parser, "--model DIR", f"write DIR/{name}, instead of writing to stdout")


def destination(model: str | None, name: str, *command: str) -> Callable[[bytes], None]:
    """LEXICON_MODEL counts only where stdout is no file or pipe, so that `> lm.fst` means what it says.

    If the folder has a provenance, it records the `command`.
    """
    if model is None and not os.isatty(1):
        return console.write
    folder = options.optional_model(model)
    if folder is None:
        raise UsageError(f"an FST is binary, and stdout is a terminal; add > {name}, or pass --model DIR")
    from lexicon.models.facts import command_facts
    from lexicon.models.saving import save_plain_file

    return lambda fst: save_plain_file(folder, name, fst, command_facts(command))
