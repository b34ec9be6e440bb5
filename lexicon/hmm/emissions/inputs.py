"""The two tables that a lexicon is made from: counts, and then probabilities."""

from collections import defaultdict
from math import ceil

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import EPSILON, check_tag_count, is_reserved
from lexicon.corpus.tables import parse_count, parsed_rows, read_probabilities
from lexicon.diagnostics.token_column import diagnose_counted_tokens
from lexicon.diagnostics.training_data import check_rows, check_tags
from lexicon.formats.batch import Row
from lexicon.hmm.emissions.frequencies import Counts, Table
from lexicon.rows.parser import RowLog, RowParser, no_data
from lexicon.rows.reader import Reader


def read_emission_counts(reader: Reader) -> Counts:
    """From training rows, each followed by its count."""
    layout = reader.layout

    log = RowLog(RowParser(3, "token, tag, count", layout.token))

    def parse(counted: Row) -> tuple[Row, float]:
        row, count = counted[:-1], counted[-1]
        if not layout.has_tag(len(row)) or not row[layout.tag]:
            raise ValueError("the tag is empty, or --column points past the token; give token, tag, count")
        return row, parse_count(count)

    counts: dict[tuple[str, str], float] = defaultdict(float)
    rows: dict[Row, int] = defaultdict(int)
    for row, count in parsed_rows(reader, log, parse):
        counts[row[layout.token], row[layout.tag]] += count
        rows[row] += ceil(count) or 1
    if not counts:
        raise no_data(reader)
    if found := diagnose_counted_tokens(rows, layout):
        reader.warn(f"{log.first()[0]}: {found}")
    else:
        check_rows(
            rows, lambda test: log.first(lambda row: test(row[:-1]))[0], reader.options, is_named=False
        )
    check_tags({tag for _, tag in counts}, reader.name)
    return counts


def _check_symbols(word: str, tag: str, probability: float) -> None:
    if is_reserved(tag) or (word == EPSILON and probability):
        symbol = tag if is_reserved(tag) else word
        raise ValueError(f"{quoted(symbol)} is reserved; put a backslash before it to mean the text")


def read_emission_table(reader: Reader) -> Table:
    rows = read_probabilities(reader, "token, tag, probability", _check_symbols)
    if not any(rows.values()):
        raise LexiconError(f"{reader.name}: every probability is 0; make the table with probs")
    check_tag_count({tag for _, tag in rows}, reader.name)
    table: Table = {}
    for (word, tag), probability in rows.items():
        table.setdefault(word, {})[tag] = probability
    return table
