"""Detects that lemmas, numbers or some other column is being read as the tags."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from operator import itemgetter

from lexicon.base.errors import quoted
from lexicon.base.symbols import bare_tag, is_number
from lexicon.diagnostics.finding import FEWEST_ROWS, FEWEST_WORDS, NEARLY_ALL, Finding
from lexicon.formats.batch import Row
from lexicon.formats.sample import share
from lexicon.io.layout import Layout
from lexicon.tags.chunks import OUTSIDE, are_chunk_tags, is_inside, split_tag

# A column with more values than this, and nearly one for each word, does not hold tags.
MOST_TAGS = 200
# Whole numbers may be labels, up to this many.
MOST_NUMBERED_LABELS = 200
# Values that stand for an empty cell.
PLACEHOLDERS = ("_", "-", "*")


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


def diagnose_tags(rows: Mapping[Row, int], layout: Layout) -> Finding | None:
    """Check the last column, given each distinct row's count. A column that the user chose is trusted."""
    if layout.chosen_tags or layout.parts > 1 or sum(rows.values()) < FEWEST_ROWS:
        return None
    last = len(next(iter(rows))) - 1
    tags = _Column(rows, last, layout.token)
    words = len({row[layout.token] for row in rows})

    def better() -> list[_Column]:
        """The other columns that may be tags, the likeliest last."""
        numbers = set(range(last)) - {layout.token, layout.sentence}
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
        return Finding(cause, advice="put a token on each line, or use JSON Lines", is_fatal=True)
    if last == 1 and are_far_more(len(tags.counts), words) and not _are_labels(tags):
        cause = f"has {len(tags.counts)} values for {words} words"
        return Finding(f"{name} {cause}, as if the columns were swapped", token=1, tag=0)
    elif len(tags.counts) >= FEWEST_WORDS and tags.resembles_words():
        cause = "looks like lemmas or words"
    elif tags.is_numeric and not _are_labels(tags):
        cause = "holds numbers"
    elif _is_open(tags, words):
        cause = f"has {len(tags.counts)} values for {words} words"
    elif last > 1 and (alternative := _better_column(tags, better)):
        return Finding(f"{name} {alternative[0]}", tag=alternative[1])
    elif len(tags.counts) == 1 and tags.total >= FEWEST_WORDS and tags.commonest != "_":
        cause = f"is always {quoted(tags.commonest)}"
    else:
        return None
    return Finding(f"{name} {cause}", tag=next((c.number for c in reversed(better())), None), advice=insist)


def _is_open(column: _Column, words: int) -> bool:
    """Whether the column has too many distinct values to be a tag set."""
    return len(column.counts) > max(MOST_TAGS, 0.7 * words) or are_far_more(len(column.counts), words)


def are_far_more(tags: int, words: int) -> bool:
    """Whether so many tags for so many words suggest swapped columns."""
    return tags > max(50, 3 * words)


def _are_labels(numbers: _Column) -> bool:
    return len(numbers.counts) <= MOST_NUMBERED_LABELS and all(
        value.removeprefix("-").isdecimal() for value in numbers.counts
    )


def _better_column(tags: _Column, better: Callable[[], list[_Column]]) -> tuple[str, int] | None:
    """If another column is more likely to hold the tags, return the reason and that column."""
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
            # Mostly O is normal for entities, unless they are nested inside another column's.
            is_outer = other.is_chunks and other.share(is_inside) > tags.share(is_inside)
            if tags.is_chunks and is_outer and 2 * len(tags.types & other.types) > len(tags.types):
                return f"is nearly always {value}, like a nested level", other.number
        elif tags.is_flat or other.is_chunks:
            return f"is mostly {value}", other.number
    return None
