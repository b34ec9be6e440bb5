"""The built-in sets of templates."""

from lexicon.base.errors import LexiconError
from lexicon.corpus.examples import Corpus, extra_values, input_count, tag_counts
from lexicon.features.attributes import GUESSES, RELATIVES
from lexicon.features.settings import FeatureSettings
from lexicon.features.templates import Template, parse_templates, reads_dictionary, tables_read
from lexicon.io.files import numbered_lines
from lexicon.tags.chunks import are_chunk_tags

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
    *_window("tags", (-1, 0), (0, 1)),
]
# `rich` has these too for a tag set of more than MANY_TAGS, which is mostly one of morphology.
MANY_TAGS = 64
MORPHOLOGY = [
    *(f"prefix: lowerprefix{length}[0]" for length in (5, 6)),
    *(f"suffix: lowersuffix{length}[0]" for length in (6, 7)),
    *(f"{name}: {name}[0] rare[0]" for name in RELATIVES),
    *(line for name in GUESSES[1:6] for line in _window(name, (-2,), (2,))),
    *(line for name in GUESSES[1:4] for line in _window(name, (-3,), (3,))),
    *_window("guess1", (-2, -1), (-1, 1), (1, 2)),
]
DICTIONARY = [
    *_window("analyses", (0,)),
    *_window("analysisclasses", (-1,), (0,), (1,)),
]
SETS = {"ratnaparkhi": RATNAPARKHI, "rich": RICH}


def _extra_column(column: int) -> list[str]:
    groups = [tuple(range(first, first + size)) for size in (1, 2, 3) for first in range(-2, 4 - size)]
    pairs = [f"lower_column{column}{offset:+}: lower[0] word[{offset},{column}]" for offset in (-1, 0, 1)]
    return _window("word", *groups, column=column) + pairs


def _word_classes(number: int, are_paths: bool) -> list[str]:
    """The first steps of a path down a tree of clusters are a coarser class."""
    name = f"class{number}"
    lines = _window(name, (-2,), (-1,), (0,), (1,), (2,), (-1, 0), (0, 1))
    for length in (4, 6, 8, 10, 12) if are_paths else ():
        lines += _window(f"{name}prefix{length}", *[(-1,), (0,), (1,)] if length in (4, 8) else [(0,)])
    coarse = f"{name}prefix8" if are_paths else name
    for respelled in dict.fromkeys(case + table for case in ("lower", "title") for table in (name, coarse)):
        lines += _window(respelled, (0,))
    return [*lines, f"{name}_shape: {coarse}[0] shape[0]", f"{name}_end: {coarse}[0] lowersuffix2[0]"]


def _for_corpus(corpus: Corpus) -> list[str]:
    extras = [column for column, values in enumerate(extra_values(corpus), 2) if len(values) > 1]
    tags = tag_counts(corpus)
    is_morphology = len(tags) > MANY_TAGS and not are_chunk_tags(tags)
    return [line for column in extras for line in _extra_column(column)] + (
        MORPHOLOGY if is_morphology else []
    )


def load_templates(settings: FeatureSettings, corpus: Corpus) -> list[Template]:
    """The `rich` set takes in each extra column that is not constant. Word classes and dictionaries get their
    usual templates, unless a file has some of its own for them."""
    source, columns = settings.templates, input_count(corpus)
    if source in SETS:
        lines = SETS[source] + (_for_corpus(corpus) if source == "rich" else [])
        templates = parse_templates(enumerate(lines, 1), source, columns)
    else:
        templates = parse_templates(numbered_lines(source), source, columns)
    if (wanted := tables_read(templates)) not in (0, len(settings.side.classes)):
        advice = "pass --classes that many times"
        raise LexiconError(f"{source}: the templates read up to class{wanted}; {advice}")
    if reads_dictionary(templates) and not settings.side.dictionary:
        raise LexiconError(f"{source}: the templates read analyses; use train-crf with --dictionary")
    tables = () if wanted else settings.side.classes
    usual = [
        line for number, table in enumerate(tables, 1) for line in _word_classes(number, table.are_paths)
    ]
    if settings.side.dictionary and not reads_dictionary(templates):
        usual += DICTIONARY
    return (
        parse_templates(enumerate([*map(str, templates), *usual], 1), source, columns) if usual else templates
    )
