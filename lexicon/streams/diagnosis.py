"""Signs that the wrong column is taken for the token or the tag, and the options that mend each."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby, pairwise
from operator import itemgetter
from typing import NamedTuple

from lexicon.base.chunks import OUTSIDE, are_chunk_tags, is_inside, split_tag, strays_among
from lexicon.base.errors import quoted
from lexicon.base.symbols import bare_tag, is_number
from lexicon.streams.formats.columns import CONLL_X_WIDTH
from lexicon.streams.formats.sample import Clues, share, wordlike
from lexicon.streams.layout import Layout

Row = tuple[str, ...]
NEARLY_ALL = 0.9
# Fewer rows than this show nothing.
FEWEST_ROWS = 3
# Tags that begin as their words do are lemmas, once there are this many.
FEWEST_LEMMAS = 20
# So many tags, and nearly one for each word, are no tag set.
MOST_TAGS = 200
# Whole numbers may be labels, up to this many.
MOST_NUMBERED_LABELS = 200
# Past this share of strays, tags were not meant for chunk tags.
MOST_ODD_TAGS = 0.3
# CoNLL-2009 has this many columns or more, and its part of speech is the fifth.
CONLL_2009_WIDTH = 13
# What fills a cell that has nothing to say.
PLACEHOLDERS = ("_", "-", "*")


class Finding(NamedTuple):
    """What looks wrong, and the columns that would be right. Those that are right already are None."""

    cause: str
    token: int | None = None
    tag: int | None = None
    sentence: int | None = None
    # What to do, if no other column will serve.
    advice: str = ""
    # Whether no sound file looks like this.
    is_certain: bool = False

    def __str__(self) -> str:
        columns = {"--sentence-column": self.sentence, "--column": self.token, "--tag-column": self.tag}
        flags = " ".join([f"{flag} {column + 1}" for flag, column in columns.items() if column is not None])
        return f"{self.cause}; {f'pass {flags}' if flags else self.advice}"


def doubt_tokens(
    opening: Sequence[Row], layout: Layout, has_ids: bool, needs_tags: bool, clues: Clues | None
) -> Finding | None:
    """From a file's first rows, with an empty one after each sentence."""
    width = len(opening[0])
    columns = list(zip(*[row for row in opening if len(row) == width]))
    # Training rows may end with an empty line, and still be one sentence.
    is_divided = has_ids or () in (opening[:-1] if needs_tags else opening)
    if not layout.token_is_chosen:
        if _is_conll_x(columns):
            cause = "the columns are those of a CoNLL treebank, and the first is an index"
            tag = 4 if width >= CONLL_2009_WIDTH else 3
            return Finding(cause, token=1, tag=tag if needs_tags else None, is_certain=True)
        if clues and width > 1 and _are_swapped(columns[0], columns[1], clues):
            return Finding("column 1 holds the model's tags, not words", token=1)
        found = _misplaced_tokens(columns[: width - needs_tags], layout.token, clues)
        if found:
            return found._replace(sentence=None) if is_divided else found
    if is_divided or width < 2 + needs_tags:
        return None
    for column, values in enumerate(columns):
        if column != layout.token and column not in layout.chosen_tags and _are_numbered_ids(values):
            cause = f"column {column + 1} looks like sentence IDs, and no empty line ends a sentence"
            return Finding(cause, sentence=column)
    return None


def doubt_counted_tokens(rows: Mapping[Row, int], layout: Layout) -> Finding | None:
    """Counting loses the order of the rows, so all that shows is numbers for tokens."""
    following = layout.token + 1
    if layout.token_is_chosen or len(rows) < FEWEST_ROWS or following >= len(next(iter(rows))) - 1:
        return None
    if share(row[layout.token].isdecimal() for row in rows) < NEARLY_ALL:
        return None
    cause = f"column {layout.token + 1} looks like an index or IDs, not words"
    return Finding(cause, following) if _may_be_words([row[following] for row in rows], None) else None


def _is_conll_x(columns: list[Row]) -> bool:
    if len(columns) < CONLL_X_WIDTH or not _counts_up(columns[0]):
        return False
    return all(head.isdecimal() or head == "_" for head in columns[6]) and not _counts_up(columns[1])


def _are_swapped(first: Row, second: Row, clues: Clues) -> bool:
    tags = set(clues.tags)
    ours, theirs = (share(value in tags for value in wordlike(list(column))) for column in (first, second))
    return len(first) >= FEWEST_ROWS and ours >= NEARLY_ALL and theirs < 0.5


def _misplaced_tokens(columns: list[Row], first: int, clues: Clues | None) -> Finding | None:
    """Whether indexes and IDs stand where the token should, with words after them."""
    if len(columns) < first + 2 or len(columns[first]) < FEWEST_ROWS:
        return None
    token, sentence = first, None
    while token < len(columns) and (_counts_up(columns[token]) or _are_ids(columns[token])):
        sentence = sentence if _counts_up(columns[token]) else token
        token += 1
    if token in (first, len(columns)) or not _may_be_words(columns[token], clues):
        return None
    what = "an index" if _counts_up(columns[first]) else "sentence IDs"
    cause = f"column {first + 1} looks like {what}, not words"
    return Finding(cause, token, sentence=sentence, is_certain="" in columns[first])


def _counts_up(values: Sequence[str]) -> bool:
    """By ones, starting again at any sentence. A range or a decimal, as in CoNLL-U, says nothing."""
    plain = [value for value in values if not re.fullmatch(r"\d+[-.]\d+", value)]
    numbers = [int(value) if value.isdecimal() and len(value) < 18 else -1 for value in plain]
    if len(numbers) < 2:
        return numbers == [1]
    steps = [0 <= before == after - 1 for before, after in pairwise(numbers)]
    restarts = [after in (0, 1) for after in numbers[1:]]
    return share(steps) > 0.5 and share(map(max, steps, restarts)) >= NEARLY_ALL


def _runs(values: Sequence[str]) -> list[str]:
    """The value of each run, where an empty cell goes on with the last; none if a value comes back."""
    runs = [value for value, _ in groupby(filter(None, values))]
    return runs if values[0] and len(set(runs)) >= NEARLY_ALL * len(runs) else []


def _are_ids(values: Sequence[str]) -> bool:
    """Words do not come in runs."""
    runs = _runs(values)
    if all(re.search(r"\d", value) for value in runs):
        return 0 < 2 * len(runs) <= len(values)
    return len(runs) > 1 and len(values) >= max(10, 4 * len(runs))


def _are_numbered_ids(values: Sequence[str]) -> bool:
    """Tags may come in runs too, so these must count up."""
    numbers = [re.sub(r"\D", "", value)[-17:] for value in _runs(values)]
    if len(numbers) < 2 or len(values) < 3 * len(numbers) or not all(numbers):
        return False
    return share(int(after) == int(before) + 1 for before, after in pairwise(numbers)) > 0.5


def _may_be_words(values: Sequence[str], clues: Clues | None) -> bool:
    """As opposed to the tags of a sentence that happens to be numbers."""
    words = wordlike(list(values))
    if clues and share(word in clues.tags for word in words) > 0.5:
        return False
    has_letters = any(character.isalpha() for word in words for character in word)
    is_varied = len(set(words)) >= FEWEST_LEMMAS
    return has_letters and len(set(words)) > 1 and (is_varied or not all(map(_is_tag_shaped, words)))


def _is_tag_shaped(value: str) -> bool:
    return value.isupper() or value[:2] in ("B-", "I-")


def bare_counts(labels: Iterable[tuple[str, int]]) -> Counter[str]:
    """The counts of some labels, summed by tag."""
    totals: dict[str, int] = {}
    for label, count in labels:
        totals[label] = totals.get(label, 0) + count
    tags = Counter[str]()
    for label, count in totals.items():
        tags[bare_tag(label)] += count
    return tags


class _Column:
    """What one column of some rows holds."""

    def __init__(self, rows: Mapping[Row, int], number: int, token: int) -> None:
        self.number = number
        self.counts = bare_counts(zip(map(itemgetter(number), rows), rows.values()))
        self.total = self.counts.total()
        self.commonest = max(self.counts, key=self.counts.__getitem__)
        self.is_chunks = are_chunk_tags(self.counts)
        self.is_numeric = self.share(is_number) >= NEARLY_ALL
        self.rows = rows
        self.token = token

    def share(self, test: Callable[[str], bool]) -> float:
        return sum(count for value, count in self.counts.items() if test(value)) / self.total

    @property
    def is_flat(self) -> bool:
        return self.counts[self.commonest] >= NEARLY_ALL * self.total

    @property
    def types(self) -> set[str]:
        return {split_tag(tag)[1] for tag in self.counts if is_inside(tag)}

    def resembles_words(self) -> bool:
        """Whether most values begin as their words do."""
        return share(row[self.token][:2].lower() == row[self.number][:2].lower() for row in self.rows) > 0.5


def doubt_tags(rows: Mapping[Row, int], layout: Layout, sentence_column: int | None = None) -> Finding | None:
    """From each distinct row's count, where the user has left the tag to be the last column."""
    if layout.chosen_tags or layout.parts > 1 or sum(rows.values()) < FEWEST_ROWS:
        return None
    last = len(next(iter(rows))) - 1
    tags = _Column(rows, last, layout.token)
    words = len({row[layout.token] for row in rows})

    def better() -> list[_Column]:
        """The other columns that may be tags, the likeliest last."""
        numbers = set(range(last)) - {layout.token, sentence_column}
        others = [_Column(rows, number, layout.token) for number in sorted(numbers)]
        fit = [
            column
            for column in others
            if (column.is_chunks or not (column.is_flat or column.is_numeric or column.resembles_words()))
            and not _is_open(column, words)
            and "" not in column.counts
            and column.share(lambda value: "*" in value) < NEARLY_ALL  # as in the pieces of a parse
        ]
        return sorted(fit, key=lambda column: column.is_chunks)

    name = f"column {last + 1}, the tag,"
    insist = f"end each row with its tag, or pass --tag-column {last + 1} if this is it"
    has_spaces = any(len(tag.split()) > 2 for tag in tags.counts)
    if (
        has_spaces
        and share(len(row[last].split()) == len(row[layout.token].split()) > 2 for row in rows) > 0.5
    ):
        cause = "each row has a sentence's words and all their tags"
        return Finding(cause, advice="put a token on each line, or use JSON Lines", is_certain=True)
    if last == 1 and are_far_more(len(tags.counts), words) and not _are_labels(tags):
        cause = f"has {len(tags.counts)} values for {words} words"
        return Finding(f"{name} {cause}, as if the columns were swapped", token=1, tag=0)
    elif len(tags.counts) >= FEWEST_LEMMAS and tags.resembles_words():
        cause = "looks like lemmas or words"
    elif tags.is_numeric and not _are_labels(tags):
        cause = "holds numbers"
    elif _is_open(tags, words):
        cause = f"has {len(tags.counts)} values for {words} words"
    elif last > 1 and (outdone := _outdone(tags, better)):
        return Finding(f"{name} {outdone[0]}", tag=outdone[1])
    elif len(tags.counts) == 1 and tags.total >= FEWEST_LEMMAS and tags.commonest != "_":
        cause = f"is always {quoted(tags.commonest)}"
    else:
        return None
    return Finding(f"{name} {cause}", tag=next((c.number for c in reversed(better())), None), advice=insist)


def _is_open(column: _Column, words: int) -> bool:
    """Whether it is nearly as varied as the words, or far more so."""
    return len(column.counts) > max(MOST_TAGS, 0.7 * words) or are_far_more(len(column.counts), words)


def are_far_more(tags: int, words: int) -> bool:
    """Whether so many tags for so many words suggest swapped columns."""
    return tags > max(50, 3 * words)


def _are_labels(numbers: _Column) -> bool:
    return len(numbers.counts) <= MOST_NUMBERED_LABELS and all(
        value.removeprefix("-").isdecimal() for value in numbers.counts
    )


def _outdone(tags: _Column, better: Callable[[], list[_Column]]) -> tuple[str, int] | None:
    """Why tags that would pass alone are worse than another column, and which."""
    is_blank = tags.commonest in PLACEHOLDERS and not tags.is_chunks
    if not (tags.is_flat or tags.is_numeric or is_blank):
        return None
    value = quoted(tags.commonest)
    for other in reversed(better()):
        if len(tags.counts) == 1:
            return f"is always {value}", other.number
        if tags.is_numeric:
            return "holds numbers", other.number
        if tags.is_chunks or tags.commonest == OUTSIDE:
            # Entities are rare, and that is no fault, unless these are the inner ones of another column's.
            is_outer = other.is_chunks and other.share(is_inside) > tags.share(is_inside)
            if tags.is_chunks and is_outer and 2 * len(tags.types & other.types) > len(tags.types):
                return f"is nearly always {value}, like a nested level", other.number
        elif tags.is_flat or other.is_chunks:
            return f"is mostly {value}", other.number
    return None


class Stray(NamedTuple):
    """A tag among chunk tags that is none."""

    tag: str
    # How many rows have it or another, and whether the rest are still read as chunks.
    rows: int
    is_rare: bool

    def __str__(self) -> str:
        more = f" ({self.rows} such rows)" if self.rows > 1 else ""
        effect = "" if self.is_rare else ", so no chunks are read"
        return f"{quoted(self.tag)} is a stray among chunk tags{more}{effect}"


def first_stray(counts: Mapping[str, int]) -> Stray | None:
    """From how often each tag comes, in the order that they first do."""
    strays = strays_among(counts)
    if not strays or not are_chunk_tags(counts, MOST_ODD_TAGS):
        return None
    return Stray(strays[0], sum(counts[tag] for tag in strays), are_chunk_tags(counts))
