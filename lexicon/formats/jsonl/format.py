"""JSON Lines: a record a line, with a list of tokens or a text.

Its rows have the token, the gold tag if there is one, and what `tag` has predicted if it has.
"""

import re
from collections.abc import Iterable, Iterator

from lexicon.base.errors import LexiconError, RowError, quoted
from lexicon.base.symbols import DOCUMENT_START
from lexicon.base.typed import TYPE_CHECKING, Any
from lexicon.formats.interface import Detection, Format, Parsed, Result, Rows, SentenceEnds, as_sentence
from lexicon.formats.options import DEFAULTS, Need, ReadOptions
from lexicon.formats.sample import Sample
from lexicon.io.blocks import Block
from lexicon.io.layout import Layout

if TYPE_CHECKING:  # every tool asks whether its input is JSON, and few need to parse it
    from lexicon.formats.jsonl.records import RecordTokens
    from lexicon.formats.jsonl.values import Record

# A line's value, which is None for an empty line. Then, for each record on the line, its tokens and the keys
# that gave its rows their tags, or None if it was left out.
JsonLine = tuple[Any, list[tuple["RecordTokens", list[str]] | None]]
_KEY = r'"[^"]*" *: *[^\t]'
# Prodigy's answers for a record whose spans are not to be trusted.
_REFUSALS = ("reject", "ignore")


class Jsonl(Format):
    name = "jsonl"
    description = "JSON Lines"
    sentence_ends = SentenceEnds.EVERY_LINE
    names_its_fields = True
    writes_one_tag = True

    def __init__(self, options: ReadOptions = DEFAULTS, need: Need = Need.ROWS) -> None:
        super().__init__(options, need)
        # By what is to be said of them: the first line of some records, and how many there are.
        self.remarks: dict[str, list[int]] = {}
        self.line = 0
        self.parsed_lines: list[JsonLine] = []
        self.has_gold = False
        self.keys_of_lists: set[str] = set()

    @classmethod
    def detect_early(cls, line: str, sample: Sample) -> Detection | None:
        *before, last = sample.texts[:4]
        if not before and last.startswith(("{", "[")) and re.match(rf"(?:\[ *)?\{{ *{_KEY}", last):
            return cls.detection()
        if not before and last.startswith('["') and re.search(r'", *\{ *"entities" *:', last):
            raise ValueError(
                "pairs of a text and its entities; pipe them through jq -c '{text: .[0]} + .[1]'"
            )
        if before and {*before} <= {"[", "{", "[{"} and re.match(rf"(?:\{{ *)?{_KEY}", last):
            items = ".[]" if before[0].startswith("[") else "."
            raise ValueError(f"JSON that is not a record a line; pipe it through jq -c '{items}'")
        return None

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        for block in blocks:
            self.line, self.parsed_lines = block.line - 1, []
            for parsed in self.read_by_line([block], name, self._rows):
                yield parsed._replace(records=self.parsed_lines)
        if self.need is Need.SCORED and self.line and not self.has_gold:
            raise LexiconError(f"{name}: no record has gold tags or spans; name their key with --field")
        for remark, (line, count) in self.remarks.items():
            self.warn(f"{name}:{line}: {remark} ({count} record{'s' * (count > 1)})")

    def _remark(self, text: str, records: int = 1) -> None:
        if self.need is not Need.TOKENS:
            self.remarks.setdefault(text, [self.line, 0])[1] += records

    def _rows(self, line: str) -> list[str]:
        from lexicon.formats.jsonl.values import records_in

        self.line += 1
        value, records = records_in(line) if line.strip(" \t") else (None, [])
        read = [None if self._is_refused(record) else self._tokens(record) for record in records]
        if None in read:
            self._remark("left out, as the annotator rejected or ignored it", read.count(None))
        rows = []
        for tokens, keys in filter(None, read):
            own = list(map("\t".join, zip(tokens.tokens, *map(tokens.tags, keys), strict=True)))
            for first, stop in tokens.sentences:
                rows += as_sentence(own[first:stop])
            if tokens.overlaps:
                self._remark("spans overlap, which tags cannot show, so the longer is kept")
        if self.need in (Need.TOKENS, Need.TAGGED):  # the other tools neither write records nor list spans
            self.parsed_lines.append((value, read))
        return rows

    def _is_refused(self, record: "Record") -> bool:
        if self.need is Need.TOKENS or record.get("answer") not in _REFUSALS:
            return False
        from lexicon.formats.jsonl.records import is_tokenized

        return not is_tokenized(record)  # a survey has answers too

    def _tokens(self, record: "Record") -> tuple["RecordTokens", list[str]]:
        """With the keys that give its rows their tags."""
        from lexicon.formats.jsonl.records import (
            SPAN_KEYS,
            RecordTokens,
            is_tokenized,
            predicted_keys,
            tag_keys,
        )

        predicted = predicted_keys(record)
        # `tokenize` passes on all of a document's keys, and its "tags" or "labels" may be about anything.
        may_have_gold = self.need in (Need.GOLD, Need.SCORED) or not is_tokenized(record)
        found = tag_keys(record) if may_have_gold or (self.need is not Need.TOKENS and not predicted) else []
        has_text = "text" in record or "data" in record
        if self.fields and all(field in record for field in self.fields):
            gold = list(self.fields)
        elif self.options.fields_are_asked and self.need is not Need.TOKENS:
            if not (has_text and len(self.fields) == 1 and self.fields[0] in SPAN_KEYS):
                missing = next(field for field in self.fields if field not in record)
                raise ValueError(f"the record has no {quoted(missing)}; check --field")
            gold = list(self.fields)
        else:
            # Prodigy leaves out a list of spans that is empty.
            gold = found[:1] or list(SPAN_KEYS[:1] if has_text and not self._lists_words(record) else ())
            if len(found) > 1:
                advice = "--field settles it"
                self._remark(f"the tags are read from {found[0]}, not {' or '.join(found[1:])}; {advice}")
        gold = [key for key in gold if self._has_tags(record, key, has_text)]
        self.has_gold = self.has_gold or any(key in record for key in gold)
        spans = list(dict.fromkeys([*gold, *predicted]))
        is_chosen = self.options.fields_are_asked and self.need is not Need.SCORED
        keys = gold if self.need is Need.GOLD or is_chosen else spans
        return RecordTokens(record, spans, self.options.splitter), keys

    def _has_tags(self, record: "Record", key: str, has_text: bool) -> bool:
        """An empty list is one of spans, if there is a text and the key has never had plain tags."""
        value = record.get(key)
        if isinstance(value, list) and value and not isinstance(value[0], list | dict):
            self.keys_of_lists.add(key)
        if value != [] or (has_text and key not in self.keys_of_lists) or not self._lists_words(record):
            return True
        if self.need is not Need.TOKENS and record.get("tokens", record.get("words")):
            advice = "tag it, or leave it out"
            raise ValueError(f"the record has tokens, and no tags under {quoted(key)}; {advice}")
        return False

    @staticmethod
    def _lists_words(record: "Record") -> bool:
        """Whether its tokens are plain strings, which go with a list of tags and not with spans."""
        tokens = record.get("tokens", record.get("words"))
        return isinstance(tokens, list) and not any(isinstance(token, dict) for token in tokens[:1])

    def write(self, rows: Rows) -> str:
        keys = self.fields or ("tags",)
        layout = Layout(parts=len(keys))
        record: dict[str, Any] = {"tokens": [row[layout.token] for row in rows]}
        if any(len(row) > 1 for row in rows):
            for number, row in enumerate(rows):
                if not layout.has_tag(len(row)):
                    raise RowError(number, f"too few columns for {','.join(keys)}; make the rows alike")
            record |= zip(keys, map(_typed, zip(*map(layout.parts_of, rows))))
        return _line(record)

    def put_back(self, parsed: Parsed, tagged: bytes, result: Result) -> bytes:
        """Each record with the result under its own keys, or under those that the user asked for."""
        rows = tagged.decode().split("\n")[:-1]
        output: list[str] = []
        at = 0
        for value, records in parsed.records:
            for tokens, read_keys in filter(None, records):
                stop = at + len(tokens.tokens) + len(tokens.sentences)
                if stop > len(rows):  # the fault that cut the rows short is about to be reported
                    return "".join(output).encode()
                self._fill(tokens, read_keys, [row.split("\t") for row in rows[at:stop] if row], result)
                at = stop
            output.append("\n" if value is None else _line(value))
        return "".join(output).encode()

    def by_field(self, line: str) -> dict[str, object]:
        from lexicon.formats.jsonl.values import records_in

        return next(iter(records_in(line)[1]), {}) if line.strip() else {}

    def _fill(self, tokens: "RecordTokens", read_keys: list[str], rows: Rows, result: Result) -> None:
        is_asked = self.options.fields_are_asked and not result.fields
        keys = self.fields if is_asked else result.columns or read_keys[-max(len(self.fields), 1) :]
        for column, key in enumerate(keys, -len(keys)):
            # A row that marks a document's start has passed through with no result.
            values = [row[column] if row[0] != DOCUMENT_START else "O" for row in rows]
            is_text = result.fields or not result.may_be_numbers
            tokens.store(key, values if is_text else _typed(values), result.chunk_scheme())


def _typed(tags: Iterable[str]) -> list[Any]:
    """As numbers, if they all look like whole ones."""
    listed = list(tags)
    return list(map(int, listed)) if are_numbers(listed) else listed


def are_numbers(tags: Iterable[str]) -> bool:
    """Whole ones, which JSON would write just so."""
    return all(tag[-1:].isdigit() and re.fullmatch(r"0|-?[1-9][0-9]{0,17}", tag) for tag in tags)


def _line(value: object) -> str:
    from lexicon.formats.jsonl.values import as_json, json_line

    return json_line(as_json(value))
