"""Writes sentences of tokens as CoNLL-U."""

from lexicon.formats.conllu.misc import escaped_spaces
from lexicon.text.tokenizer.interface import Token
from lexicon.text.tokenizer.paragraphs import Passage
from lexicon.text.writers.interface import Document, Writer


class ConlluWriter(Writer):
    def __init__(self, offsets: bool, records_spacing: bool) -> None:
        Writer.__init__(self, offsets)
        self.records_spacing = records_spacing
        self.sentences = 0

    def begin_document(self, document: Document) -> None:
        # These wait for the first sentence, as a comment may not stand alone.
        name = document.id or document.file
        self.comments = f"# newdoc id = {name}\n" if name else "# newdoc\n"
        if document.id and document.file:
            self.comments += f"# file = {document.file}\n"
        Writer.begin_document(self, document)

    def write(self, passage: Passage) -> str:
        pieces = [self.comments, "# newpar\n" if passage.begins_paragraph else ""]
        self.comments = ""
        spacing = _unusual_spacing(passage) if self.records_spacing else {}
        for sentence in passage.sentences:
            self.sentences += 1
            text = "".join([token.form + " " if token.space_after else token.form for token in sentence])
            pieces.append(f"# sent_id = {self.sentences}\n# text = {text.rstrip()}\n")
            number = 1
            for token in sentence:
                count = len(token.words)
                place = f"{number}-{number + count - 1}" if count else f"{number}"
                pieces.append(f"{place}\t{token.form}\t_\t_\t_\t_\t_\t_\t_\t{self._misc(token, spacing)}\n")
                for part in range(count):
                    pieces.append(f"{number + part}\t{token.words[part]}\t_\t_\t_\t_\t_\t_\t_\t_\n")
                number += max(count, 1)
            pieces.append("\n")
        return "".join(pieces)

    def _misc(self, token: Token, spacing: dict[int, list[str]]) -> str:
        if not self.offsets and token.start not in spacing:
            return "_" if token.space_after else "SpaceAfter=No"
        items = ([] if token.space_after else ["SpaceAfter=No"]) + spacing.get(token.start, [])
        if self.offsets:
            start, end = self.locate(token)
            items.append(f"TokenRange={start}:{end}")
        return "|".join(items)


def _unusual_spacing(passage: Passage) -> dict[int, list[str]]:
    """The MISC items for white space that is not one plain space, by the offset of their token."""
    text, origin = passage.text, passage.origin
    tokens = [token for sentence in passage.sentences for token in sentence]
    spacing: dict[int, list[str]] = {}
    for place, token in enumerate(tokens):
        end = token.end - origin
        following = tokens[place + 1].start - origin if place + 1 < len(tokens) else len(text)
        if token.space_after and not (following == end + 1 and text[end] == " "):
            spaces = escaped_spaces(text[end:following])
            if spaces not in ("", r"\s"):
                spacing[token.start] = [f"SpacesAfter={spaces}"]
    if spaces := escaped_spaces(text[: tokens[0].start - origin]):
        spacing.setdefault(tokens[0].start, []).append(f"SpacesBefore={spaces}")
    return spacing
