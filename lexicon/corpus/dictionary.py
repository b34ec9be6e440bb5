"""A tag dictionary: rows of a word and its tags (`NN|VB`). A word may have several rows."""

from lexicon.base.symbols import check_tag_count, nfc
from lexicon.corpus.tables import read_table
from lexicon.diagnostics.side_files import check_tag_dictionary
from lexicon.formats.batch import Row
from lexicon.formats.sample import often_spaced
from lexicon.rows.parser import no_data
from lexicon.rows.reader import Reader
from lexicon.tags.tag_lists import parse_tags


def read_tag_dictionary(reader: Reader) -> dict[str, list[str]]:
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
    check_tag_dictionary(entries.keys(), all_tags, reader.name, reader.warn)
    return {word: sorted(tags) for word, tags in entries.items()}


class Dictionary:
    def __init__(self, entries: dict[str, list[str]]) -> None:
        self.entries = entries
        self.tags = sorted({tag for tags in entries.values() for tag in tags})

    def possible_tags(self, word: str) -> list[str]:
        """If the word is not listed, try it in lower case, since it may begin a sentence."""
        return self.entries.get(nfc(word)) or self.entries.get(nfc(word).lower(), [])

    def knows(self, word: str) -> bool:
        return bool(self.possible_tags(word))

    def has_spaced_words(self) -> bool:
        return often_spaced(self.entries)
