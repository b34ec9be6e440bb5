"""Writes a word on each line, followed by its offsets, its file and its record's ID as they apply."""

from lexicon.io.cursor import Output
from lexicon.text.tokenizer.paragraphs import Passage
from lexicon.text.writers.forms import FormCopier
from lexicon.text.writers.interface import Document, Writer

LF = 10


class RowWriter(Writer):
    def __init__(self, offsets: bool) -> None:
        Writer.__init__(self, offsets)
        self.forms = FormCopier()
        self.output = Output()

    def begin_document(self, document: Document) -> None:
        self.last_cells = "".join([f"\t{cell}" for cell in (document.file, document.id) if cell]).encode()
        Writer.begin_document(self, document)

    def write(self, passage: Passage) -> bytes:
        tokens, output = passage.tokens, self.output
        self.forms.read(tokens)
        cells = self.last_cells
        for token in range(tokens.count):
            if self.offsets:
                start, end = self.locate(tokens.start(token), tokens.end(token))
                cells = f"\t{start}\t{end}".encode() + self.last_cells
            if words := tokens.words(token):
                for word in words:
                    output.write(word.encode() + cells + b"\n")
            else:
                self.forms.copy(token, output)
                if cells:
                    output.write(cells)
                output.end_row()
            if tokens.ends_sentence(token):
                output.add(LF)
        return output.take()
