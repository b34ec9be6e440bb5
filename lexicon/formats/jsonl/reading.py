"""Turns the records of one file into rows, and chooses the keys that hold their tags."""

from typing import Any, NamedTuple

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import DOCUMENT_START
from lexicon.formats.interface import BAD_ROW
from lexicon.formats.jsonl.keys import (
    SPAN_KEYS,
    appended_key,
    has_field,
    predicted_keys,
    predictions_of,
    tag_keys,
)
from lexicon.formats.jsonl.label_studio import is_minimal_task, is_unannotated_task
from lexicon.formats.jsonl.records import RecordTokens, is_tokenized
from lexicon.formats.jsonl.spans import REFUSALS
from lexicon.formats.jsonl.units import OffsetUnits
from lexicon.formats.jsonl.values import Record, records_in
from lexicon.formats.options import BadRows, Need, ReadOptions


class ReadRecord(NamedTuple):
    tokens: RecordTokens
    # The keys that gave its rows their tags.
    keys: list[str]


class JsonLine(NamedTuple):
    number: int
    text: str
    # None for an empty line.
    value: Any
    # A line may be an array of records. None stands for one that was left out.
    records: list[ReadRecord | None]


class RecordReader:
    def __init__(self, options: ReadOptions, need: Need) -> None:
        self.options = options
        self.fields = options.fields
        self.need = need
        self.needs_gold = need in (Need.GOLD, Need.SCORED)
        # Parsed lines are kept only for tools that write records back or list spans, to save memory.
        self.keeps_lines = need in (Need.TOKENS, Need.TAGGED)
        # For each warning, the line of the first record that it applies to, and the number of such records.
        self.remarks: dict[str, list[int]] = {}
        # The warnings about the current record.
        self.remarked: set[str] = set()
        self.line = 0
        self.parsed_lines: list[JsonLine] = []
        # Whether the file's first record came from `tokenize`. It is None until there is a record.
        self.has_documents: bool | None = None
        self.units = OffsetUnits()
        self.has_gold = False
        self.keys_of_lists: set[str] = set()
        # The keys of the user's own that have held chunks.
        self.appended_keys: set[str] = set()

    def begin_block(self, first_line: int) -> list[JsonLine]:
        """Return the list to which `rows` will add the block's lines."""
        self.line, self.parsed_lines = first_line - 1, []
        return self.parsed_lines

    def finish(self, name: str) -> None:
        if self.need is Need.SCORED and self.line and not self.has_gold:
            raise LexiconError(f"{name}: no record has gold tags or spans; name their key with --field")
        if self.need is not Need.TOKENS and (doubt := self.units.doubt()):
            self.options.warn(f"{name}:{doubt[0]}: {doubt[1]}")
        for remark, (line, count) in self.remarks.items():
            self.options.warn(f"{name}:{line}: {remark} ({count} record{'s' * (count > 1)})")

    def _remark(self, text: str) -> None:
        if self.need is not Need.TOKENS and text not in self.remarked:
            self.remarked.add(text)
            self.remarks.setdefault(text, [self.line, 0])[1] += 1

    def rows(self, line: str) -> list[str]:
        """The rows of the next line. A fault raises ValueError."""
        self.line += 1
        self.units.line = self.line
        line = line.strip(" \t")
        value, records = records_in(line) if line else (None, [])
        read: list[ReadRecord | None] = []
        rows = []
        for record in records:
            try:
                found = self._read(record)
                rows += self._rows_of(found) if found else []
            except ValueError:
                # One bad record must not take the rest of an array with it.
                if self.options.bad_rows is not BadRows.SKIP or record is value:
                    raise
                found = None
                rows += [BAD_ROW, ""]
            read.append(found)
        if self.keeps_lines:
            self.parsed_lines.append(JsonLine(self.line, line, value, read))
        return rows

    def _rows_of(self, record: ReadRecord) -> list[str]:
        tokens, keys = record
        own = tokens.tokens
        if keys:
            own = list(map("\t".join, zip(own, *map(tokens.tags, keys), strict=True)))
        rows = [DOCUMENT_START, ""] if self.options.adds_document_starts else []
        for first, stop in tokens.sentences:
            rows += own[first:stop]
            rows.append("")
        return rows

    def _read(self, record: Record) -> ReadRecord | None:
        self.remarked.clear()
        # `tokenize` passes on all of a document's keys, so its "answer" or "tags" may be about anything.
        is_document = is_tokenized(record)
        if self.has_documents is None:
            self.has_documents = is_document
        if self.options.reads_predictions and (keys := predictions_of(record, self.fields)):
            return ReadRecord(self._tokens(record, keys, is_document), keys)
        if self.need is not Need.TOKENS and not is_document and record.get("answer") in REFUSALS:
            self._remark("left out, as the annotator rejected or ignored it")
            return None
        if self.needs_gold and record.get("_view_id") == "ner":
            advice = "export fully annotated texts, as from ner.manual"
            self._remark(f"only one span was judged, and all other words are read as outside; {advice}")
        predicted = predicted_keys(record)
        if self.need is Need.TAGGED and not self.fields:
            predicted += self._appended(record)
        if self.need is not Need.TOKENS and (self.needs_gold or not predicted) and self._is_not_done(record):
            self._remark("left out, as the task was skipped or has no annotation")
            return None
        has_result = predicted and not (self.needs_gold or self.options.fields_are_asked)
        gold = [] if is_document and (self.need is Need.TOKENS or has_result) else self._gold_keys(record)
        spans = list(dict.fromkeys([*gold, *predicted])) if gold else predicted
        is_chosen = self.options.fields_are_asked and self.need is not Need.SCORED
        keys = gold if self.need is Need.GOLD or is_chosen else spans
        return ReadRecord(self._tokens(record, spans, is_document), keys)

    def _tokens(self, record: Record, keys: list[str], is_document: bool) -> RecordTokens:
        return RecordTokens(record, keys, self.options.splitter, is_document, self.units, self._remark)

    def _appended(self, record: Record) -> list[str]:
        """The key that `tag --field KEY` seems to have filled. An empty list alone does not show that."""
        key = appended_key(record)
        if key is None:
            return []
        if record[key]:
            self.appended_keys.add(key)
        is_read = key in self.appended_keys
        others = [other for other in predicted_keys(record) + tag_keys(record) if other != key]
        if others and (is_read or record.get(others[0])):
            chosen, passed_over = (key, others[0]) if is_read else (others[0], key)
            self._remark(f"the tags are read from {chosen}, not {passed_over}; choose the key with --field")
        return [key] if is_read else []

    def _is_not_done(self, record: Record) -> bool:
        if not is_unannotated_task(record):
            return False
        return not any(record.get(key) for key in (*self.fields, *tag_keys(record)) if key != "annotations")

    def _gold_keys(self, record: Record) -> list[str]:
        has_text = "text" in record or "data" in record
        if self.fields and all(has_field(record, field) for field in self.fields):
            gold = list(self.fields)
        elif self.options.fields_are_asked and self.need is not Need.TOKENS:
            may_be_left_out = self.fields[0] in SPAN_KEYS or is_minimal_task(record)
            if not (has_text and len(self.fields) == 1 and may_be_left_out):
                missing = next(field for field in self.fields if not has_field(record, field))
                raise ValueError(f"the record has no {quoted(missing)}; check --field")
            gold = list(self.fields)
        else:
            found = tag_keys(record)
            # Prodigy leaves out a list of spans that is empty.
            gold = found[:1] or list(SPAN_KEYS[:1] if has_text and not self._lists_words(record) else ())
            if len(found) > 1 and not self.appended_keys:
                advice = "choose the key with --field"
                self._remark(f"the tags are read from {found[0]}, not {' or '.join(found[1:])}; {advice}")
        gold = [key for key in gold if self._has_tags(record, key, has_text)]
        self.has_gold = self.has_gold or any(has_field(record, key) for key in gold)
        return gold

    def _has_tags(self, record: Record, key: str, has_text: bool) -> bool:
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
    def _lists_words(record: Record) -> bool:
        """Whether its tokens are plain strings, which go with a list of tags and not with spans."""
        tokens = record.get("tokens", record.get("words"))
        return isinstance(tokens, list) and not any(isinstance(token, dict) for token in tokens[:1])
