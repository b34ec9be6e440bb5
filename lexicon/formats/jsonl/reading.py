"""Turns the records of one file into rows, and chooses the keys that hold their tags."""

from typing import Any, NamedTuple

from lexicon.base.errors import LexiconError, quoted
from lexicon.formats.jsonl.records import SPAN_KEYS, RecordTokens, is_tokenized, predicted_keys, tag_keys
from lexicon.formats.jsonl.spans import is_unannotated_task
from lexicon.formats.jsonl.units import OffsetUnits
from lexicon.formats.jsonl.values import Record, records_in
from lexicon.formats.options import Need, ReadOptions

# Prodigy's answers for a record whose spans are not to be trusted.
_REFUSALS = ("reject", "ignore")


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
        self.line = 0
        self.parsed_lines: list[JsonLine] = []
        # Whether the file's first record came from `tokenize`. It is None until there is a record.
        self.has_documents: bool | None = None
        self.units = OffsetUnits()
        self.has_gold = False
        self.keys_of_lists: set[str] = set()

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
        if self.need is not Need.TOKENS:
            self.remarks.setdefault(text, [self.line, 0])[1] += 1

    def rows(self, line: str) -> list[str]:
        """The rows of the next line. A fault raises ValueError."""
        self.line += 1
        self.units.line = self.line
        line = line.strip(" \t")
        value, records = records_in(line) if line else (None, [])
        read = list(map(self._read, records))
        rows = []
        for tokens, keys in filter(None, read):
            own = tokens.tokens
            if keys:
                own = list(map("\t".join, zip(own, *map(tokens.tags, keys), strict=True)))
            for first, stop in tokens.sentences:
                rows += own[first:stop]
                rows.append("")
            if tokens.overlaps:
                self._remark("spans overlap, which tags cannot show, so the longer is kept")
        if self.keeps_lines:
            self.parsed_lines.append(JsonLine(self.line, line, value, read))
        return rows

    def _read(self, record: Record) -> ReadRecord | None:
        # `tokenize` passes on all of a document's keys, so its "answer" or "tags" may be about anything.
        is_document = is_tokenized(record)
        if self.has_documents is None:
            self.has_documents = is_document
        if self.need is not Need.TOKENS and not is_document and record.get("answer") in _REFUSALS:
            self._remark("left out, as the annotator rejected or ignored it")
            return None
        predicted = predicted_keys(record)
        if self.need is not Need.TOKENS and (self.needs_gold or not predicted) and self._is_not_done(record):
            self._remark("left out, as the task was skipped or has no annotation")
            return None
        has_result = predicted and not (self.needs_gold or self.options.fields_are_asked)
        gold = [] if is_document and (self.need is Need.TOKENS or has_result) else self._gold_keys(record)
        spans = list(dict.fromkeys([*gold, *predicted])) if gold else predicted
        is_chosen = self.options.fields_are_asked and self.need is not Need.SCORED
        keys = gold if self.need is Need.GOLD or is_chosen else spans
        return ReadRecord(RecordTokens(record, spans, self.options.splitter, is_document, self.units), keys)

    def _is_not_done(self, record: Record) -> bool:
        if not is_unannotated_task(record):
            return False
        return not any(record.get(key) for key in (*self.fields, *tag_keys(record)) if key != "annotations")

    def _gold_keys(self, record: Record) -> list[str]:
        has_text = "text" in record or "data" in record
        if self.fields and all(field in record for field in self.fields):
            gold = list(self.fields)
        elif self.options.fields_are_asked and self.need is not Need.TOKENS:
            if not (has_text and len(self.fields) == 1 and self.fields[0] in SPAN_KEYS):
                missing = next(field for field in self.fields if field not in record)
                raise ValueError(f"the record has no {quoted(missing)}; check --field")
            gold = list(self.fields)
        else:
            found = tag_keys(record)
            # Prodigy leaves out a list of spans that is empty.
            gold = found[:1] or list(SPAN_KEYS[:1] if has_text and not self._lists_words(record) else ())
            if len(found) > 1:
                advice = "--field settles it"
                self._remark(f"the tags are read from {found[0]}, not {' or '.join(found[1:])}; {advice}")
        gold = [key for key in gold if self._has_tags(record, key, has_text)]
        self.has_gold = self.has_gold or any(key in record for key in gold)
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
