"""Man pages and shell completions, generated from the parsers."""

import os
from argparse import ArgumentParser
from collections.abc import Iterator

import shtab
from argparse_manpage.manpage import Manpage

from lexicon import __version__
from lexicon.base.errors import LexiconError
from lexicon.cli import console
from lexicon.cli.catalogue import TOOLS, make_parser, summary

_PATHS = {"FILE": shtab.FILE, "RULES": shtab.FILE, "DIR": shtab.DIRECTORY}


def _completing(tool: str) -> ArgumentParser:
    parser = make_parser(tool)
    for action in parser._actions:
        if action.metavar in _PATHS:
            vars(action)["complete"] = _PATHS[str(action.metavar)]
    return parser


def _umbrella() -> ArgumentParser:
    parser = ArgumentParser(prog="lexicon", description="Run a tool of the sequence tagger.", add_help=False)
    tools = parser.add_subparsers()
    for tool in TOOLS:
        tools.add_parser(tool, help=summary(tool), parents=[_completing(tool)], add_help=False)
    return parser


def _man_page(parser: ArgumentParser) -> str:
    vars(parser)["man_short_description"] = str(parser.description).partition("\n")[0].rstrip(".")
    details = {"project_name": f"lexicon-tagger {__version__}", "manual_title": "lexicon manual", "date": " "}
    return str(Manpage(parser, _data=details))


def _files() -> Iterator[tuple[str, str]]:
    for parser in [_umbrella(), *map(_completing, TOOLS)]:
        yield f"man/man1/{parser.prog}.1", _man_page(parser)
        yield f"bash-completion/completions/{parser.prog}", shtab.complete(parser, "bash")
        yield f"zsh/site-functions/_{parser.prog}", shtab.complete(parser, "zsh")


def write_share(folder: str) -> None:
    for name, text in _files():
        path = os.path.join(folder, name)
        try:
            os.makedirs(os.path.dirname(path), exist_ok=True)
        except OSError as failure:
            advice = "name a folder that can be written"
            raise LexiconError(f"{failure.filename}: {failure.strerror}; {advice}") from None
        console.write_file(path, text.encode())
