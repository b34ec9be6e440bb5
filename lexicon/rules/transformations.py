"""Brill's transformations: `OLD -> NEW if CONDITION ...`. Values are literal, but for the edges."""

from collections.abc import Iterable

from lexicon.base.errors import Warn
from lexicon.base.typed import NamedTuple
from lexicon.rules.syntax import (
    EDGES,
    Condition,
    literal,
    parse_conditions,
    parse_lines,
    protect,
    warn_of_missing,
)


class Transformation(NamedTuple):
    old: str
    new: str
    conditions: tuple[Condition, ...]

    def __str__(self) -> str:
        context = ["if", *map(str, self.conditions)] if self.conditions else []
        return " ".join([protect(self.old), "->", protect(self.new), *context])

    def tags(self) -> list[str]:
        """As they are spelled."""
        context = [condition.value for condition in self.conditions if condition.subject == "tag"]
        return [protect(self.old), protect(self.new), *context]


def _parse(items: list[str]) -> Transformation:
    if len(items) < 3 or items[1] != "->" or items[0] in EDGES or items[2] in (*EDGES, "if"):
        raise ValueError("not a rule; write it like NN -> VB if tag[-1]=TO")
    return Transformation(literal(items[0]), literal(items[2]), parse_conditions(items[3:], ("tag", "word")))


def read_transformations(
    lines: Iterable[tuple[int, str]], name: str, tags: Iterable[str] | None, warn: Warn
) -> list[Transformation]:
    rules = list(parse_lines(lines, name, _parse))
    if tags is not None:
        known = set(tags)
        uses = ((place, tag) for place, rule in rules for tag in rule.tags())
        warn_of_missing(uses, lambda tag: literal(tag) in known, warn)
    return [rule for _, rule in rules]


def format_transformations(learned: Iterable[tuple[Transformation, int]]) -> bytes:
    return "".join([f"{rule!s:60} # gain {gain}\n" for rule, gain in learned]).encode()
