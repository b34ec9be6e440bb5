"""The two tables that a lexicon is made from: counts, and then probabilities."""

from collections import defaultdict

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import EPSILON, check_tag_count, is_reserved
from lexicon.hmm.emissions.frequencies import Counts, Table
from lexicon.streams.corpus import check_pairs
from lexicon.streams.reader import Reader
from lexicon.streams.rows import Row, no_data
from lexicon.streams.tables import parse_count, read_probabilities, read_table


def read_emission_counts(reader: Reader) -> Counts:
    """From training rows, each followed by its count."""
    layout = reader.layout

    def parse(counted: Row) -> tuple[tuple[str, str], float]:
        *row, count = counted
        if not row[layout.tag] or not layout.has_tag(len(row)):
            raise ValueError("the tag is empty, or --column points past the token; give token, tag, count")
        return (row[layout.token], row[layout.tag]), parse_count(count)

    counts: dict[tuple[str, str], float] = defaultdict(float)
    for pair, count in read_table(reader, 3, "token, tag, count", parse, layout.token):
        counts[pair] += count
    if not counts:
        raise no_data(reader)
    check_pairs(counts, reader.name, reader.warn)
    return counts


def _check_symbols(word: str, tag: str, probability: float) -> None:
    if is_reserved(tag) or (word == EPSILON and probability):
        symbol = tag if is_reserved(tag) else word
        raise ValueError(f"{quoted(symbol)} is reserved; put a backslash before it to mean the text")


def read_emission_table(reader: Reader) -> Table:
    table = read_probabilities(reader, "token, tag, probability", _check_symbols)
    if not any(table.values()):
        raise LexiconError(f"{reader.name}: every probability is 0; make the table with probs")
    check_tag_count({tag for _, tag in table}, reader.name)
    return table
