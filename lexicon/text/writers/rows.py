"""Writes a word on each line, followed by its offsets, its file and its record's ID as they apply."""

from lexicon.text.tokenizer.paragraphs import Passage
from lexicon.text.writers.interface import Document, Writer


class RowWriter(Writer):
    def begin_document(self, document: Document) -> None:
        self.line_end = "".join([f"\t{cell}" for cell in (document.file, document.id) if cell]) + "\n"
        Writer.begin_document(self, document)

    def write(self, passage: Passage) -> str:
        pieces = []
        for sentence in passage.sentences:
            for token in sentence:
                tail = self.line_end
                if self.offsets:
                    start, end = self.locate(token)
                    tail = f"\t{start}\t{end}{tail}"
                if token.words:
                    pieces += [word + tail for word in token.words]
                else:
                    pieces.append(token.form)
                    pieces.append(tail)
            pieces.append("\n")
        return "".join(pieces)
