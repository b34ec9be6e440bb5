"""Writes each document as one JSON record, with lists of its tokens, their offsets and its sentences."""

from json.encoder import encode_basestring

from lexicon.base import limits
from lexicon.base.errors import quoted
from lexicon.formats.jsonl.values import FILE, OFFSETS, SENTENCES, TOKENS, as_json, json_line
from lexicon.text.tokenizer.paragraphs import Passage
from lexicon.text.writers.interface import Document, Writer


class JsonWriter(Writer):
    """The three lists hold their items as JSON text, which is much faster than encoding nested lists."""

    def begin_document(self, document: Document) -> None:
        Writer.begin_document(self, document)
        self.document = document
        self.text: list[str] = []
        self.tokens: list[str] = []
        self.places: list[str] = []
        self.sentences: list[str] = []
        for key in (TOKENS, OFFSETS, SENTENCES, FILE) if document.file else (TOKENS, OFFSETS, SENTENCES):
            if document.values and key in document.values:
                cause = f"the record has the key {quoted(key)} already, which tokenize adds"
                raise ValueError(f"{cause}; rename or remove that key, or choose another --to")

    def add_plain_text(self, text: str) -> None:
        self.text.append(text)

    def write(self, passage: Passage) -> bytes:
        for sentence in passage.sentences():
            first = len(self.tokens)
            for token in sentence:
                start, end = self.locate(token.start, token.end)
                for word in token.words or (token.form,):
                    self.tokens.append(encode_basestring(word))
                    self.places.append(f"[{start}, {end}]")
            self.sentences.append(f"[{first}, {len(self.tokens)}]")
        if len(self.tokens) > limits.RECORD_TOKENS:
            cause = f"the document has more than {limits.RECORD_TOKENS} words, too many for one JSON record"
            raise ValueError(f"{cause}; split it, or choose another --to")
        return b""

    def end_document(self) -> bytes:
        document = self.document
        members = []
        if document.values:
            # A record's own line is copied, so that its other keys stay exactly as they were.
            own = document.json or as_json(document.values)
            members.append(own.removeprefix("{").removesuffix("}"))
        elif self.text:
            members.append(f'"text": {encode_basestring("".join(self.text))}')
        if document.file:
            members.append(f'"{FILE}": {encode_basestring(document.file)}')
        for key, items in (TOKENS, self.tokens), (OFFSETS, self.places), (SENTENCES, self.sentences):
            members.append(f'"{key}": [{", ".join(items)}]')
        return json_line("{" + ", ".join(members) + "}").encode()
