"""Checks the files that a user gives beside the input: dictionaries and tables of word classes."""

from collections.abc import Collection, Mapping

from lexicon.base.errors import Warn
from lexicon.diagnostics.tag_column import are_far_more
from lexicon.formats.sample import MOST, share, wordlike

CLASS_TABLE_FORMS = "split by tabs, give rows of bits, word, count; or of word, class; or of a word alone"


def check_tag_dictionary(words: Collection[str], tags: Collection[str], name: str, warn: Warn) -> None:
    """Warn of swapped columns. Real tags are fewer than the words, and more often in capitals."""
    words_in_capitals, tags_in_capitals = (
        share(map(str.isupper, wordlike(list(column)))) for column in (words, tags)
    )
    if are_far_more(len(tags), len(words)) or (words_in_capitals > MOST and tags_in_capitals < 1 - MOST):
        warn(f"{name}: the columns look swapped; give each word first, and then its tags")


def check_class_table(classes: Mapping[str, str], words: Collection[str], name: str, warn: Warn) -> None:
    """Warn if a table from words to classes says next to nothing about the training words."""
    small = {word.lower() for word in words}
    listed = len(small.intersection(map(str.lower, classes)))
    names = {name.lower() for text in classes.values() for name in text.split("|")}
    if len(names) > len(classes) and len(small & names) > listed:
        warn(f"{name}: the columns look swapped; give each word first, and then its class")
    elif not listed:
        warn(f"{name}: it has none of the training words; {CLASS_TABLE_FORMS}")
