"""The list of tools, and each one's parser."""

import argparse
from importlib import import_module
from types import ModuleType

from lexicon import __version__
from lexicon.base.errors import UsageError
from lexicon.base.typed import Any, NoReturn
from lexicon.cli import console
from lexicon.cli.inputs import InputOptions

# docs/tools.md has the same groups, in the same order.
GROUPS = {
    "The core": ("count", "probs", "compile-lexicon", "compile-lm", "tag"),
    "Running text": ("tokenize", "lemmatize", "spans"),
    "Training": (
        *("train", "train-hmm", "train-crf", "train-neural", "train-maxent", "train-brill"),
        *("train-tokenizer", "train-lemmatizer", "reestimate"),
    ),
    "Measuring": ("evaluate", "stats", "sweep", "score", "dump-model", "model-info"),
    "Preparing data": ("reformat", "normalize", "lexicalize", "features"),
    "Rules": ("apply-rules", "compile-rules", "lookup", "constrain"),
}
TOOLS = tuple(tool for tools in GROUPS.values() for tool in tools)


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
    from lexicon.base.indexes import is_compiled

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
        usage=f"{tool} {module.USAGE}",
        description=module.__doc__,
        epilog="example:\n  " + module.EXAMPLE.replace("\n", "\n  "),
        allow_abbrev=False,
        # A fixed width gives the same bytes on every terminal, and saves an import.
        formatter_class=lambda prog: argparse.RawDescriptionHelpFormatter(
            prog, width=88, max_help_position=27
        ),
    )
    parser.set_defaults(**InputOptions()._asdict())
    module.add_arguments(parser)
    parser.add_argument("--version", action=ShowVersion, nargs=0, help="show the version and exit")
    return parser
