"""A tag dictionary: rows of a word and its tags (`NN|VB`). A word may have several rows."""

from collections.abc import Collection

from lexicon.base.symbols import check_tag_count, nfc
from lexicon.streams.diagnosis import are_far_more
from lexicon.streams.formats.sample import MOST, often_spaced, share, wordlike
from lexicon.streams.reader import Reader
from lexicon.streams.rows import Row, no_data
from lexicon.streams.tables import read_table
from lexicon.streams.tagsets import parse_tags


def read_dictionary(reader: Reader) -> dict[str, list[str]]:
    def parse(row: Row) -> tuple[str, list[str]]:
        if len(row) > 2:
            raise ValueError("more than two columns; give a word, then its tags split by |")
        word, tags = row
        return word, parse_tags(tags)

    entries: dict[str, set[str]] = {}
    for word, tags in read_table(reader, 2, "word, tags", parse):
        if tags:
            entries.setdefault(word, set()).update(tags)
    if not entries:
        raise no_data(reader)
    all_tags = {tag for tags in entries.values() for tag in tags}
    check_tag_count(all_tags, reader.name)
    if _look_swapped(entries.keys(), all_tags):
        reader.warn(f"{reader.name}: the columns look swapped; give each word first, and then its tags")
    return {word: sorted(tags) for word, tags in entries.items()}


def _look_swapped(words: Collection[str], tags: Collection[str]) -> bool:
    """Tags are fewer than words, and more often in capitals."""
    are_many = are_far_more(len(tags), len(words))
    words_in_capitals = share(map(str.isupper, wordlike(list(words))))
    return are_many or (words_in_capitals > MOST and share(map(str.isupper, wordlike(list(tags)))) < 1 - MOST)


class Dictionary:
    def __init__(self, entries: dict[str, list[str]]) -> None:
        self.entries = entries
        self.tags = sorted({tag for tags in entries.values() for tag in tags})

    def possible_tags(self, word: str) -> list[str]:
        """Failing the word itself, its lower case, as at the start of a sentence."""
        return self.entries.get(nfc(word)) or self.entries.get(nfc(word).lower(), [])

    def knows(self, word: str) -> bool:
        return bool(self.possible_tags(word))

    def has_spaced_words(self) -> bool:
        return often_spaced(self.entries)
