"""Failures that a user can mend. Each message reads `FILE:LINE: cause; what to do`."""

from collections.abc import Callable

Warn = Callable[[str], None]


class LexiconError(Exception):
    """Bad data or a bad model."""

    def __str__(self) -> str:
        return visible(super().__str__())


class UsageError(LexiconError):
    """Options that do not go together."""


class BadRow(LexiconError):
    """A fault that spoils one sentence, which `--skip-bad-rows` would leave out."""


class RowError(LexiconError):
    """A fault in a row of a batch. The batch turns the row into a file and a line."""

    def __init__(self, row: int, cause: str) -> None:
        super().__init__(cause)
        self.row = row

    def __reduce__(self) -> tuple[type["RowError"], tuple[int, str]]:
        """So that it can come back from another process."""
        return RowError, (self.row, str(self))


class SentenceError(LexiconError):
    """A fault in the sentence at hand, which is reported at its first line."""


def visible(text: str) -> str:
    """Escape control characters, so that text from a file cannot drive the terminal or hide itself."""
    if text.isprintable():
        return text
    return "".join([repr(character)[1:-1] if _is_control(character) else character for character in text])


def _is_control(character: str) -> bool:
    """These are the C0 and C1 controls, the line separators, and the marks that override text direction."""
    is_layout = "\u2028" <= character <= "\u202e" or "\u2066" <= character <= "\u2069"
    return character < " " or "\x7f" <= character <= "\x9f" or is_layout


def shortened(text: str) -> str:
    return text if len(text) <= 40 else text[:37] + "..."


def quoted(text: str) -> str:
    """Text as a message shows it: short, and on one line."""
    return repr(shortened(text))


def ignore(message: str) -> None:
    """The `Warn` of callers with nobody to tell."""
