"""What surrounds every tool: its parser, its exit status, and the `lexicon` umbrella."""

import argparse
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import Any, NoReturn

from lexicon import __version__
from lexicon.cli import TOOLS, console
from lexicon.errors import LexiconError, UsageError, quoted

_UMBRELLA_HELP = """\
usage: lexicon TOOL [ARGUMENT]...

Run a tool. Each is also a command of its own.

{tools}

options:
  --write-share DIR  write man pages, and bash and zsh completions, under DIR
  --version          show the version and exit

example:
  lexicon tag --help
"""


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}; see {self.prog} --help")

    def print_help(self, file: Any = None) -> None:
        console.write(self.format_help().encode())


class ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        console.write(version(parser.prog).encode())
        parser.exit()


def version(tool: str) -> str:
    from lexicon.tables import is_compiled

    return (
        f"{tool} (lexicon-tagger) {__version__}, {'compiled' if is_compiled() else 'interpreted'} decoder\n"
    )


def tool_module(tool: str) -> ModuleType:
    return import_module("lexicon.cli." + tool.replace("-", "_"))


def summary(tool: str) -> str:
    return str(tool_module(tool).__doc__).partition("\n")[0]


def make_parser(tool: str) -> Parser:
    module = tool_module(tool)
    parser = Parser(
        prog=tool,
        usage=f"{tool} {getattr(module, 'USAGE', '[OPTION]... [FILE]...')}",
        description=module.__doc__,
        epilog="example:\n  " + module.EXAMPLE.replace("\n", "\n  "),
        allow_abbrev=False,
        # A fixed width gives the same bytes on every terminal, and saves an import.
        formatter_class=lambda prog: argparse.RawDescriptionHelpFormatter(
            prog, width=88, max_help_position=27
        ),
    )
    module.add_arguments(parser)
    parser.add_argument("--version", action=ShowVersion, nargs=0, help="show the version and exit")
    return parser


def run_tool(tool: str, arguments: Sequence[str]) -> int:
    if tool == "lexicon" and arguments and arguments[0] in TOOLS:
        return run_tool(arguments[0], arguments[1:])
    console.tool = tool
    try:
        if tool == "lexicon":
            _umbrella(arguments)
        else:
            parser = make_parser(tool)
            options, rest = parser.parse_known_args(arguments)
            tool_module(tool).run(parser.parse_intermixed_args(arguments) if rest else options)
    except LexiconError as failure:
        console.warn(str(failure))
        return 2 if isinstance(failure, UsageError) else 1
    except MemoryError:
        console.warn("out of memory; give it less input, or more memory")
        return 1
    return 0


def _umbrella(arguments: Sequence[str]) -> None:
    match list(arguments):
        case [] | ["--help" | "-h"]:
            tools = "\n".join(f"  {tool:17}{summary(tool)}" for tool in TOOLS)
            console.write(_UMBRELLA_HELP.format(tools=tools).encode())
        case ["--write-share", folder]:
            from lexicon.cli.share import write_share

            write_share(folder)
        case ["--version"]:
            console.write(version("lexicon").encode())
        case _:
            raise UsageError(f"{quoted(arguments[0])} is not a tool; run lexicon alone to list them")
