"""The text that both kinds of rule share: items split by spaces, conditions, comments and escapes.

    NN -> VB if tag[-1]=TO word[1..2]=home     # a comment

A backslash protects the next character.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import takewhile

from lexicon.base.errors import LexiconError, Warn, quoted
from lexicon.base.symbols import END, START, nfc
from lexicon.base.typed import NamedTuple, TypeVar

FARTHEST = 20
EDGES = (START, END)
_ITEM = re.compile(r"(?:\\.|[^ \t\\])+|\\", re.DOTALL)
_CONDITION = re.compile(r"([a-z]+)\[([-+]?\d{1,9})(?:\.\.([-+]?\d{1,9}))?\](!?=)(.+)", re.DOTALL)

Item = TypeVar("Item")


class Condition(NamedTuple):
    """Holds if the subject has the value at some offset from `first` to `last`; if negated, at none."""

    subject: str
    first: int
    last: int
    # Still escaped.
    value: str
    negated: bool = False

    def __str__(self) -> str:
        span = str(self.first) if self.first == self.last else f"{self.first}..{self.last}"
        return f"{self.subject}[{span}]{'!=' if self.negated else '='}{self.value}"


def protect(text: str) -> str:
    """Text as a rule spells it."""
    special = text in (*EDGES, "if", "->") or text.startswith("#")
    escaped = re.sub(r"[\\ ]", r"\\\g<0>", text)
    return "\\" + escaped if special else escaped


def literal(item: str) -> str:
    """The text that an item of a rule spells."""
    return re.sub(r"\\(.)", r"\1", item, flags=re.DOTALL)


def parse_conditions(items: list[str], subjects: tuple[str, ...]) -> tuple[Condition, ...]:
    """`items` is empty, or `if` and what follows it."""
    if items[:1] not in ([], ["if"]) or items == ["if"]:
        advice = "write conditions after if, as in: if tag[-1]=DT"
        raise ValueError(f"{quoted(items[0])} is out of place; {advice}")
    conditions = []
    for item in items[1:]:
        match = _CONDITION.fullmatch(item)
        if not match or match[1] not in subjects:
            advice = f"write it like tag[-1]=DT, on {', '.join(subjects)}"
            raise ValueError(f"{quoted(item)} is not a condition; {advice}")
        first, last = sorted((int(match[2]), int(match[3] or match[2])))
        if max(-first, last) > FARTHEST:
            raise ValueError(f"{quoted(item)} looks too far; keep offsets within {FARTHEST}")
        conditions.append(Condition(match[1], first, last, match[5], match[4] == "!="))
    return tuple(conditions)


def parse_lines(
    lines: Iterable[tuple[int, str]], name: str, parse: Callable[[list[str]], Item]
) -> Iterator[tuple[str, Item]]:
    """Each rule, with its `FILE:LINE`."""
    for number, line in lines:
        items = list(takewhile(lambda item: not item.startswith("#"), _ITEM.findall(nfc(line))))
        try:
            if "\\" in items or any("\t" in item for item in items):
                raise ValueError("a backslash ends the line, or protects a tab; write \\\\ for a backslash")
            if items:
                yield f"{name}:{number}", parse(items)
        except ValueError as cause:
            raise LexiconError(f"{name}:{number}: {cause}") from None


def warn_of_missing(uses: Iterable[tuple[str, str]], exists: Callable[[str], bool], warn: Warn) -> None:
    """`uses` has the place and spelling of each tag that the rules name."""
    seen = set(EDGES)
    for place, tag in uses:
        if tag not in seen and not exists(tag):
            warn(f"{place}: the model has no tag {quoted(literal(tag))}; check its spelling")
        seen.add(tag)
