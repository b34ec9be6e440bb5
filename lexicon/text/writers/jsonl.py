"""Writes each document as one JSON record, with lists of its tokens, their offsets and its sentences."""

from lexicon.base import limits
from lexicon.base.errors import quoted
from lexicon.formats.jsonl.values import FILE, OFFSETS, SENTENCES, TOKENS, as_json, json_line
from lexicon.text.tokenizer.paragraphs import Passage
from lexicon.text.writers.interface import Document, Writer


class JsonWriter(Writer):
    def begin_document(self, document: Document) -> None:
        self.document = document
        self.text: list[str] = []
        self.tokens: list[str] = []
        self.places: list[tuple[int, int]] = []
        self.sentences: list[tuple[int, int]] = []
        for key in TOKENS, OFFSETS, SENTENCES, *[FILE] * bool(document.file):
            if key in (document.values or ()):
                advice = "rename or remove that key, or choose another --to"
                raise ValueError(
                    f"the record has the key {quoted(key)} already, which tokenize adds; {advice}"
                )
        super().begin_document(document)

    def add_plain_text(self, text: str) -> None:
        self.text.append(text)

    def write(self, passage: Passage) -> str:
        for sentence in passage.sentences:
            first = len(self.tokens)
            for token in sentence:
                words = token.words or (token.form,)
                self.tokens += words
                self.places += [self.locate(token)] * len(words)
            self.sentences.append((first, len(self.tokens)))
        if len(self.tokens) > limits.RECORD_TOKENS:
            cause = f"the document has more than {limits.RECORD_TOKENS} words, too many for one JSON record"
            raise ValueError(f"{cause}; split it, or choose another --to")
        return ""

    def end_document(self) -> str:
        document = self.document
        added: dict[str, object] = {FILE: document.file} if document.file else {}
        added |= {TOKENS: self.tokens, OFFSETS: self.places, SENTENCES: self.sentences}
        if document.values is None:
            return json_line(as_json({"text": "".join(self.text)} | added if self.text else added))
        # The record's own text is copied, so that its other keys stay exactly as they were.
        own = document.json or as_json(document.values)
        return json_line(f"{own[:-1]}, {as_json(added)[1:]}")
