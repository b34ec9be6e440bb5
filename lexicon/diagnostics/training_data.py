"""Checks the tags of a whole training set, once its rows have been counted."""

from collections.abc import Callable, Collection, Mapping

from lexicon.base import limits
from lexicon.base.errors import LexiconError, Warn, quoted
from lexicon.base.symbols import bare_tag, check_tag_count
from lexicon.base.typed import NamedTuple
from lexicon.diagnostics.tag_column import are_far_more, bare_counts, diagnose_tags
from lexicon.formats.batch import Row
from lexicon.formats.options import BadRows, Header, ReadOptions
from lexicon.tags.chunks import OUTSIDE, are_chunk_tags, strays_among

# If more than this share of the tags are strays, the tags are not meant to be chunk tags.
MOST_ODD_TAGS = 0.3


def check_rows(
    rows: Mapping[Row, int],
    place_of: Callable[[Callable[[Row], bool]], str],
    options: ReadOptions,
    is_named: bool,
) -> None:
    """Report tags that look wrong. `place_of` gives the `FILE:LINE` of the first row that passes a test.

    `is_named` is true if the format names its fields, so that the column cannot be the wrong one.
    """
    layout = options.layout
    tags = bare_counts(zip(map(layout.tag_of, rows), rows.values()))
    if found := None if is_named else diagnose_tags(rows, layout):
        is_hopeless = len(tags) > limits.TAGS or set(tags) == {"_"}
        if is_hopeless and found.tag is None and not found.is_fatal:
            return  # `check_tags` has the more helpful message
        found._replace(is_fatal=is_hopeless or found.is_fatal).report(place_of(bool), options.warn)
    elif is_named and set(tags) == {OUTSIDE}:
        options.warn(f"{place_of(bool)}: every tag is O; name the field that has them with --field")
    elif layout.parts == 1 and (stray := first_stray(tags)):
        place = place_of(lambda row: bare_tag(layout.tag_of(row)) == stray.tag)
        skip = ", or pass --skip-bad-rows" if options.bad_rows is not BadRows.FAIL and stray.is_rare else ""
        may_have_header = options.header is not Header.PRESENT and not is_named
        is_header = may_have_header and place == place_of(bool) and tags[stray.tag] == 1
        advice = "pass --header if this row names the columns" if is_header else f"mend it{skip}"
        options.warn(f"{place}: {stray}; {advice}")


def check_lemma_columns(rows: Collection[tuple[str, Row, str]], name: str, warn: Warn) -> None:
    if len({tag[0] for _, tag, _ in rows}) > 2 * len({lemma for _, _, lemma in rows}):
        warn(f"{name}: far more tags than lemmas; are the columns swapped? The lemma goes last")


def check_tags(labels: set[str], name: str) -> None:
    check_tag_count(labels, name)
    if set(map(bare_tag, labels)) == {"_"}:
        raise LexiconError(f"{name}: every tag is '_'; choose a filled column with --field")


def check_vocabulary(words: set[str], labels: set[str], name: str, warn: Warn) -> None:
    """Check training data that came from Python and so has no columns to compare."""
    check_tags(labels, name)
    if are_far_more(tags := len(set(map(bare_tag, labels))), len(words)):
        warn(f"{name}: {tags} tags but {len(words)} words; are the columns swapped?")


class Stray(NamedTuple):
    """A tag that appears among chunk tags but is not one, such as `LOC` beside `B-LOC`."""

    tag: str
    # How many rows have a stray tag, and whether that is few enough for chunks to be read.
    rows: int
    is_rare: bool

    def __str__(self) -> str:
        more = f" ({self.rows} such rows)" if self.rows > 1 else ""
        effect = "" if self.is_rare else ", so no chunks are read"
        return f"{quoted(self.tag)} is a stray among chunk tags{more}{effect}"


def first_stray(counts: Mapping[str, int]) -> Stray | None:
    """Find the first stray, given the tags' counts in order of first appearance."""
    strays = strays_among(counts)
    if not strays or not are_chunk_tags(counts, MOST_ODD_TAGS):
        return None
    return Stray(strays[0], sum(counts[tag] for tag in strays), are_chunk_tags(counts))
