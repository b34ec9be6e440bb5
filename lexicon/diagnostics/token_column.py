"""Detects that an index, sentence IDs or tags are being read as the tokens."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise

from lexicon.diagnostics.finding import FEWEST_ROWS, FEWEST_WORDS, NEARLY_ALL, Finding
from lexicon.formats.batch import Row
from lexicon.formats.columns import CONLL_X_WIDTH
from lexicon.formats.sample import ModelHints, share, wordlike
from lexicon.io.layout import Layout

# CoNLL-2009 has this many columns or more, and its part of speech is the fifth.
CONLL_2009_WIDTH = 13


def diagnose_tokens(
    opening: Sequence[Row], layout: Layout, needs_tags: bool, hints: ModelHints | None
) -> Finding | None:
    """Check the token column in a file's first rows. An empty row ends each sentence."""
    width = len(opening[0])
    columns = list(zip(*[row for row in opening if len(row) == width]))
    # Training rows may end with an empty line, and still be one sentence.
    is_divided = layout.sentence is not None or () in (opening[:-1] if needs_tags else opening)
    if not layout.token_is_chosen:
        if _is_conll_x(columns):
            cause = "the columns are those of a CoNLL treebank, and the first is an index"
            tag = 4 if width >= CONLL_2009_WIDTH else 3
            return Finding(cause, token=1, tag=tag if needs_tags else None, is_fatal=True)
        if hints and width > 1 and _are_swapped(columns[0], columns[1], hints):
            return Finding("column 1 holds the model's tags, not words", token=1)
        found = _misplaced_tokens(columns[: width - needs_tags], layout.token, hints)
        if found:
            return found._replace(sentence=None) if is_divided else found
    if is_divided or width < 2 + needs_tags:
        return None
    for column, values in enumerate(columns):
        if column != layout.token and column not in layout.chosen_tags and _are_numbered_ids(values):
            cause = f"column {column + 1} looks like sentence IDs, and no empty line ends a sentence"
            return Finding(cause, sentence=column)
    return None


def diagnose_counted_tokens(rows: Mapping[Row, int], layout: Layout) -> Finding | None:
    """Check a table of counts. It has lost the rows' order, so only numeric tokens can be detected."""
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


def _are_swapped(first: Row, second: Row, hints: ModelHints) -> bool:
    tags = set(hints.tags)
    ours, theirs = (share(value in tags for value in wordlike(list(column))) for column in (first, second))
    return len(first) >= FEWEST_ROWS and ours >= NEARLY_ALL and theirs < 0.5


def _misplaced_tokens(columns: list[Row], first: int, hints: ModelHints | None) -> Finding | None:
    """Whether indexes and IDs stand where the token should, with words after them."""
    if len(columns) < first + 2 or len(columns[first]) < FEWEST_ROWS:
        return None
    token, sentence = first, None
    while token < len(columns) and (_counts_up(columns[token]) or _are_ids(columns[token])):
        sentence = sentence if _counts_up(columns[token]) else token
        token += 1
    if token in (first, len(columns)) or not _may_be_words(columns[token], hints):
        return None
    what = "an index" if _counts_up(columns[first]) else "sentence IDs"
    cause = f"column {first + 1} looks like {what}, not words"
    return Finding(cause, token, sentence=sentence, is_fatal="" in columns[first])


def _counts_up(values: Sequence[str]) -> bool:
    """Whether the values count up by one, restarting at each sentence. CoNLL-U ranges are ignored."""
    plain = [value for value in values if not re.fullmatch(r"\d+[-.]\d+", value)]
    numbers = [int(value) if value.isdecimal() and len(value) < 18 else -1 for value in plain]
    if len(numbers) < 2:
        return numbers == [1]
    steps = [0 <= before == after - 1 for before, after in pairwise(numbers)]
    restarts = [after in (0, 1) for after in numbers[1:]]
    return share(steps) > 0.5 and share(map(max, steps, restarts)) >= NEARLY_ALL


def _runs(values: Sequence[str]) -> list[str]:
    """The value of each run of equal cells, ignoring empty ones. Empty if many values come back."""
    runs = [value for value, _ in groupby(filter(None, values))]
    return runs if values[0] and len(set(runs)) >= NEARLY_ALL * len(runs) else []


def _are_ids(values: Sequence[str]) -> bool:
    """Whether the values come in runs, as sentence IDs do and words do not."""
    runs = _runs(values)
    if all(re.search(r"\d", value) for value in runs):
        return 0 < 2 * len(runs) <= len(values)
    return len(runs) > 1 and len(values) >= max(10, 4 * len(runs))


def _are_numbered_ids(values: Sequence[str]) -> bool:
    """Whether the values come in runs with rising numbers. Tags may form runs, but do not count up."""
    numbers = [re.sub(r"\D", "", value)[-17:] for value in _runs(values)]
    if len(numbers) < 2 or len(values) < 3 * len(numbers) or not all(numbers):
        return False
    return share(int(after) == int(before) + 1 for before, after in pairwise(numbers)) > 0.5


def _may_be_words(values: Sequence[str], hints: ModelHints | None) -> bool:
    """Whether the values look like words, and not like the tags of a sentence of numbers."""
    words = wordlike(list(values))
    if hints and share(word in hints.tags for word in words) > 0.5:
        return False
    has_letters = any(character.isalpha() for word in words for character in word)
    is_varied = len(set(words)) >= FEWEST_WORDS
    return has_letters and len(set(words)) > 1 and (is_varied or not all(map(_is_tag_shaped, words)))


def _is_tag_shaped(value: str) -> bool:
    return value.isupper() or value[:2] in ("B-", "I-")
