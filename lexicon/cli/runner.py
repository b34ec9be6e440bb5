"""What surrounds every tool: its signals, its exit status, and the `lexicon` umbrella."""

from argparse import Namespace
from collections.abc import Sequence

from lexicon.base.errors import BadRow, LexiconError, UsageError, quoted
from lexicon.cli import console
from lexicon.cli.catalogue import GROUPS, TOOLS, make_parser, summary, tool_module, version
from lexicon.cli.inputs import input_options
from lexicon.cli.overwriting import refuse_overwriting
from lexicon.formats.options import BadRows

_UMBRELLA_HELP = """\
usage: lexicon TOOL [ARGUMENT]...

Run one of the tools below. Each tool is also installed as a command of its own.

{tools}

options:
  --write-share DIR  write man pages, and bash and zsh completions, under DIR
  --version          show the version and exit

example:
  lexicon tag --help
"""


def run_tool(tool: str, arguments: Sequence[str]) -> int:
    if tool == "lexicon" and arguments and arguments[0] in TOOLS:
        return run_tool(arguments[0], arguments[1:])
    console.tool = tool
    try:
        if tool == "lexicon":
            _umbrella(arguments)
        else:
            parser = make_parser(tool)
            args, rest = parser.parse_known_args(arguments)
            args = parser.parse_intermixed_args(arguments) if rest else args
            refuse_overwriting(parser, args)
            _run(tool, args)
    except LexiconError as failure:
        console.warn(str(failure))
        return 2 if isinstance(failure, UsageError) else 1
    except MemoryError:
        console.warn("out of memory; give it less input, or more memory")
        return 1
    return 0


def _run(tool: str, args: Namespace) -> None:
    try:
        tool_module(tool).run(args)
    except BadRow as failure:
        if input_options(args).bad_rows is not BadRows.ADVISE_SKIPPING:
            raise
        raise LexiconError(f"{failure}, or pass --skip-bad-rows") from None


def _listing(group: str) -> str:
    return "\n".join([f"{group.lower()}:", *(f"  {tool:18}{summary(tool)}" for tool in GROUPS[group])])


def _umbrella(arguments: Sequence[str]) -> None:
    match list(arguments):
        case [] | ["--help" | "-h"]:
            tools = "\n\n".join(map(_listing, GROUPS))
            console.write(_UMBRELLA_HELP.format(tools=tools).encode())
        case ["--write-share", folder]:
            from lexicon.cli.share import write_share

            write_share(folder)
        case ["--version"]:
            console.write(version("lexicon").encode())
        case _:
            raise UsageError(f"{quoted(arguments[0])} is not a tool; run lexicon alone to list them")
