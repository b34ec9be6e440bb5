"""How an option is declared, and the parsers for its value. argparse reports their ArgumentTypeError."""

from argparse import ArgumentTypeError, _ActionsContainer
from collections.abc import Callable, Sequence

from lexicon.base import limits
from lexicon.base.errors import quoted
from lexicon.base.symbols import nfc
from lexicon.base.typed import Any, TypeVar

Value = TypeVar("Value")


def add(
    parser: _ActionsContainer, usage: str, help: str, type: Any = None, default: Any = None, **more: Any
) -> None:
    """Add an option such as `--beam COST`, or a switch such as `--exact`. The help shows any default."""
    flag, _, metavar = usage.partition(" ")
    if metavar and default and "default" not in help:
        help += f" (default: {default:g})" if isinstance(default, float) else f" (default: {default})"
    kind: dict[str, Any] = {"metavar": metavar, "type": type} if metavar else {"action": "store_true"}
    parser.add_argument(flag, help=help, **kind | more | ({} if default is None else {"default": default}))


def whole(least: int, most: int = 1_000_000_000) -> Callable[[str], int]:
    """The parser of a whole number within those bounds."""

    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 20 and least <= int(text) <= most):
            raise ArgumentTypeError(f"{quoted(text)} is not a whole number from {least} to {most}")
        return int(text)

    return parse


def real(least: float, most: float = 1e9) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            if least <= float(text) <= most:
                return float(text)
        except ValueError:
            pass
        raise ArgumentTypeError(f"{quoted(text)} is not a number from {least:g} to {most:g}")

    return parse


order = whole(1, limits.ORDER)


def column(text: str) -> int:
    """Columns are counted from 1 on the command line, and from 0 in the code."""
    return whole(1, limits.COLUMNS)(text) - 1


def tag_name(text: str) -> str:
    if not text or any(character in "\t\n\r" or "\ud800" <= character <= "\udfff" for character in text):
        raise ArgumentTypeError("a tag must be UTF-8 text with no tab or line break")
    return nfc(text)


def column_or_name(text: str) -> int | str:
    return text if any(map(str.isalpha, text)) or text == "#" else column(text)


def listed(parse: Callable[[str], Value]) -> Callable[[str], list[Value]]:
    return lambda text: list(dict.fromkeys(map(parse, text.split(","))))


def one_of(choices: Sequence[str]) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if text not in choices:
            raise ArgumentTypeError(f"{quoted(text)} is not one of {', '.join(choices)}")
        return text

    return parse
