"""Detects the output of `tag --nbest`, whose last column is not the best tag."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from lexicon.base.errors import Warn
from lexicon.formats.batch import Batch, Row
from lexicon.formats.sample import share
from lexicon.io.cursor import Cursor
from lexicon.io.layout import Layout

# Without the tagger, this many sentences are needed to tell n-best columns from gold and predicted tags.
SAMPLE_SENTENCES = 20
# Returns the tagger's best tags for a sentence's rows, or None if there is no tagger to ask.
BestTags = Callable[[list[Row]], list[str] | None]


def second_last_tag(row: Row, layout: Layout) -> str:
    return layout.predicted_of(row[: -layout.parts])


def ends_with_two_best(rows: Iterable[Row], layout: Layout, fewest: int) -> bool:
    """Whether the last two tags differ in every sentence, but only slightly, as two of the n best do.

    A sentence that has fewer than n paths ends with `_`, and is ignored.
    """
    differences, lengths = [], []
    for is_sentence, group in groupby(rows, key=bool):
        pairs = [(second_last_tag(row, layout), layout.predicted_of(row)) for row in group if is_sentence]
        if pairs and any(last != "_" for _, last in pairs):
            differences.append(sum(before != last for before, last in pairs))
            lengths.append(len(pairs))
            if not differences[-1]:
                return False
    are_close = share(count <= 2 for count in differences) > 0.6 and 2 * sum(differences) < sum(lengths)
    return len(differences) >= fewest and are_close


def watch_nbest(
    batches: Iterator[Batch], layout: Layout, warn: Warn, best_tags: BestTags = lambda rows: None
) -> Iterator[Batch]:
    """Pass the batches on, and warn if the first sentences end with n-best tags.

    Rows with a gold tag and a predicted tag look much the same, and are correct input.
    """
    sample: list[list[Row]] = []
    place, is_possible = "", not layout.chosen_tags
    for batch in batches:
        cursor = Cursor(b"" if batch.header or batch.format.names_its_fields else batch.data)
        while is_possible and len(sample) < SAMPLE_SENTENCES and cursor.advance():
            place = place or batch.place(cursor.first_row)
            sample.append(rows := list(map(tuple, cursor.rows())))
            is_wide = all(layout.has_tag(len(row) - layout.parts) for row in rows)
            is_possible = is_wide and any(
                second_last_tag(row, layout) != layout.predicted_of(row) for row in rows
            )
        yield batch
        if not is_possible or len(sample) == SAMPLE_SENTENCES:
            break
    if is_possible and sample and _is_nbest(sample, layout, best_tags):
        cause = "the rows end with several tags, as from tag --nbest, and only the last is used"
        warn(f"{place}: {cause}; drop --nbest, or cut the columns after the best tag")
    yield from batches


def _is_nbest(sample: list[list[Row]], layout: Layout, best_tags: BestTags) -> bool:
    """True if the tagger's own answer is always in an earlier column, and never in the last."""
    has_best = True
    for rows in sample:
        best = best_tags(rows)
        ends = range(len(rows[0]), layout.token + layout.parts, -layout.parts)
        last, *earlier = ([layout.predicted_of(row[:end]) for row in rows] for end in ends)
        if best == last:
            return False
        has_best = has_best and best in earlier
    return has_best or ends_with_two_best(
        [row for rows in sample for row in (*rows, ())], layout, SAMPLE_SENTENCES
    )
