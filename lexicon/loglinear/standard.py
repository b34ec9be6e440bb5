"""The built-in sets of templates."""

from collections.abc import Container

from lexicon.loglinear.templates import Template, parse_templates
from lexicon.streams.source import numbered_lines

# Ratnaparkhi 1996, Table 1.
RATNAPARKHI = [
    "curW: word[0] common[0]",
    *(f"pref: prefix{length}[0] rare[0]" for length in range(1, 5)),
    *(f"suf: suffix{length}[0] rare[0]" for length in range(1, 5)),
    "containsNum: digit[0] rare[0]",
    "containsUppercase: capital[0] rare[0]",
    "containsHyphen: hyphen[0] rare[0]",
    "prevW: word[-1]",
    "prev2W: word[-2]",
    "nextW: word[1]",
    "next2W: word[2]",
    "prevTag: tag[-1]",
    "prev2Tags: tag[-2] tag[-1]",
]


def _window(attribute: str, *groups: tuple[int, ...], column: int = 1) -> list[str]:
    name = attribute if column == 1 else f"column{column}"
    return [
        f"{name}{''.join(f'{offset:+}' for offset in group)}: "
        + " ".join(f"{attribute}[{offset},{column}]" for offset in group)
        for group in groups
    ]


RICH = [
    "bias:",
    "word: word[0]",
    *_window("lower", (-3,), (-2,), (-1,), (0,), (1,), (2,), (3,), (-1, 0), (0, 1)),
    *(f"prefix: lowerprefix{length}[0]" for length in range(1, 5)),
    *(f"suffix: lowersuffix{length}[0]" for length in range(1, 6)),
    *_window("lowersuffix3", (-1,), (1,)),
    *_window("first", (0,)),
    *_window("last", (0,)),
    *_window("shape", (-1,), (0,), (1,), (-1, 0, 1)),
    *_window("tags", (-1,), (0,), (1,), (2,)),
    *_window("guess", (0,), (-2, -1), (-1, 1), (1, 2)),
    "lower_guess: lower[0] guess[1]",
    "tags_guess: tags[0] guess[0]",
]
SETS = {"ratnaparkhi": RATNAPARKHI, "rich": RICH}


def _extra_column(column: int) -> list[str]:
    groups = (
        (-2,),
        (-1,),
        (0,),
        (1,),
        (2,),
        (-2, -1),
        (-1, 0),
        (0, 1),
        (1, 2),
        (-2, -1, 0),
        (-1, 0, 1),
        (0, 1, 2),
    )
    pairs = [f"lower_column{column}{offset:+}: lower[0] word[{offset},{column}]" for offset in (-1, 0, 1)]
    return _window("word", *groups, column=column) + pairs


def load_templates(source: str, columns: int, unread: Container[int] = ()) -> list[Template]:
    """A set's name, or a file. The `rich` set takes in each column from 2 up, but the `unread`."""
    if source not in SETS:
        return parse_templates(numbered_lines(source), source, columns)
    extras = [column for column in range(2, columns + 1) if source == "rich" and column not in unread]
    extra = [line for column in extras for line in _extra_column(column)]
    return parse_templates(enumerate(SETS[source] + extra, 1), source, columns)
