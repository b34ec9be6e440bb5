"""Reads a collection in JSON Lines."""

from collections.abc import Iterable, Iterator

from lexicon.base.errors import LexiconError, quoted, shortened
from lexicon.documents.collection import CollectionOptions, CollectionRecord, lines_with_ends
from lexicon.formats.jsonl.values import Record, as_json, id_text, is_null, records_in, value_at


def json_records(pieces: Iterable[str], name: str, options: CollectionOptions) -> Iterator[CollectionRecord]:
    for number, line in enumerate(lines_with_ends(pieces, name), 1):
        # A byte-order mark at the start of a later line is left from joining files.
        if not (line := line.strip(" \t\r\n\ufeff")):
            continue
        if line in ("[", "{", "[{"):
            items = "." if line == "{" else ".[]"
            raise LexiconError(
                f"{name}:{number}: a record is not on one line; pipe it through jq -c '{items}'"
            )
        try:
            value, records = records_in(line)
            for record in records:
                text = _text(record, str(options.column))
                key = options.id_column
                found = "" if key is None else id_text(_required(record, str(key), "--id-column"))
                yield CollectionRecord(number, text, found, record, line if value is record else "")
        except ValueError as cause:
            raise LexiconError(f"{name}:{number}: {cause}") from None


def _required(record: Record, key: str, flag: str) -> object:
    try:
        return value_at(record, key)
    except KeyError:
        keys = ", ".join(map(quoted, list(record)[:10])) or "none"
        advice = f"pass {flag} with one of its keys ({keys}), or give every record that key"
        raise ValueError(f"the record has no key {quoted(key)}; {advice}") from None


def _text(record: Record, key: str) -> str:
    text = _required(record, key, "--column")
    if is_null(text):
        return ""
    if not isinstance(text, str):
        advice = "make it a string or null, or check --column"
        if isinstance(text, dict):
            advice = f"name a key inside it, as in --column {quoted(key + '.text')}"
        raise ValueError(f"{quoted(key)} holds {shortened(as_json(text))}, which is not a text; {advice}")
    return text
