"""Writes sentences of tokens as CoNLL-U."""

from lexicon.base.memo import memoized
from lexicon.formats.conllu.misc import escaped_spaces
from lexicon.io.cursor import Output
from lexicon.text.tokenizer.paragraphs import Passage
from lexicon.text.tokenizer.segmentation import Segmentation
from lexicon.text.writers.forms import FormCopier
from lexicon.text.writers.interface import Document, Writer

LF, SPACE = b"\n "
# The fields between FORM and MISC, and the two usual ends of a line.
_EMPTY_FIELDS = b"\t_\t_\t_\t_\t_\t_\t_\t"
_BEFORE_SPACE, _TOUCHING = _EMPTY_FIELDS + b"_\n", _EMPTY_FIELDS + b"SpaceAfter=No\n"
# The ID fields of the first words of a sentence.
_IDS = [b"%d\t" % number for number in range(200)]
_escaped = memoized(escaped_spaces)


class ConlluWriter(Writer):
    def __init__(self, offsets: bool, records_spacing: bool) -> None:
        Writer.__init__(self, offsets)
        self.records_spacing = records_spacing
        self.sentences = 0
        self.forms = FormCopier()
        self.output = Output()

    def begin_document(self, document: Document) -> None:
        # These wait for the first sentence, as a comment may not stand alone.
        name = document.id or document.file
        comments = f"# newdoc id = {name}\n" if name else "# newdoc\n"
        if document.id and document.file:
            comments += f"# file = {document.file}\n"
        self.comments = comments.encode()
        Writer.begin_document(self, document)

    def write(self, passage: Passage) -> bytes:
        tokens = passage.tokens
        self.forms.read(tokens)
        self.output.write(self.comments + b"# newpar\n" if passage.begins_paragraph else self.comments)
        self.comments = b""
        first = 0
        for token in range(tokens.count):
            if tokens.ends_sentence(token):
                self.sentences += 1
                self.output.write(f"# sent_id = {self.sentences}\n# text = ".encode())
                self._write_text(tokens, first, token + 1)
                self._write_words(passage, first, token + 1)
                first = token + 1
        return self.output.take()

    def _write_text(self, tokens: Segmentation, first: int, stop: int) -> None:
        for token in range(first, stop):
            self.forms.copy(token, self.output)
            if token + 1 < stop and tokens.space_after(token):
                self.output.add(SPACE)
        self.output.add(LF)

    def _write_words(self, passage: Passage, first: int, stop: int) -> None:
        output = self.output
        number = 1
        for token in range(first, stop):
            words = passage.tokens.words(token)
            if words:
                output.write(f"{number}-{number + len(words) - 1}\t".encode())
            else:
                output.write(_IDS[number] if number < len(_IDS) else f"{number}\t".encode())
                number += 1
            self.forms.copy(token, output)
            output.write(self._last_fields(passage, token))
            for word in words:
                output.write(f"{number}\t{word}".encode() + _BEFORE_SPACE)
                number += 1
        output.add(LF)

    def _last_fields(self, passage: Passage, token: int) -> bytes:
        """The rest of the token's line, after its form."""
        tokens = passage.tokens
        before = after = ""
        if self.records_spacing:
            after = _spaces_after(passage, token)
            if token == 0 and tokens.start(0) > passage.origin:
                before = _escaped(passage.text[: tokens.start(0) - passage.origin])
        if not (self.offsets or before or after):
            return _BEFORE_SPACE if tokens.space_after(token) else _TOUCHING
        items = [] if tokens.space_after(token) else ["SpaceAfter=No"]
        if after:
            items.append(f"SpacesAfter={after}")
        if before:
            items.append(f"SpacesBefore={before}")
        if self.offsets:
            start, end = self.locate(tokens.start(token), tokens.end(token))
            items.append(f"TokenRange={start}:{end}")
        return _EMPTY_FIELDS + "|".join(items).encode() + b"\n"


def _spaces_after(passage: Passage, token: int) -> str:
    """The value of SpacesAfter, or empty if the token is followed by one plain space or by none."""
    tokens = passage.tokens
    if not tokens.space_after(token):
        return ""
    end = tokens.end(token) - passage.origin
    following = tokens.start(token + 1) - passage.origin if token + 1 < tokens.count else len(passage.text)
    if following == end + 1 and passage.text[end] == " ":
        return ""
    spaces = _escaped(passage.text[end:following])
    return "" if spaces == r"\s" else spaces
