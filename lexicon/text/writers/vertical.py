"""Writes a vertical file: a word on each line, between lines that each hold one XML tag.

The source's elements need not nest with our sentences. So each word is given a *path*, which lists the
elements that should be open around it, and tags are written wherever the path changes. An element that
crosses the end of a sentence is closed there, and opened again in the next sentence.
"""

from collections import deque
from itertools import takewhile
from weakref import WeakSet

from lexicon.documents.elements import Element, Role
from lexicon.formats.escaping import escaped, escaped_attribute
from lexicon.text.tokenizer.paragraphs import Passage
from lexicon.text.tokenizer.segmentation import Token
from lexicon.text.writers.interface import Document, Writer

# The Corpus Workbench refuses a longer line of markup than 64 KiB, and a longer value than this.
LONGEST_ATTRIBUTE_BYTES = 4095
# It also reads <p/> as a start tag, so only these elements, which never have content, are written so.
_MILESTONES = frozenset(("br", "cb", "g", "gap", "hr", "img", "lb", "meta", "milestone", "pb"))
_ROOT = "corpus"


def _own_element(name: str, attributes: list[tuple[str, str]] | None = None) -> Element:
    return Element(name, attributes or [], Role.BLOCK, 0)


def _plain(name: str) -> str:
    """The Corpus Workbench allows no colon or full stop in a name, so `xml:id` becomes `xml_id`."""
    return name.replace(":", "_").replace(".", "_")


def _name(element: Element) -> str:
    """In a vertical file <s> is always a sentence, but in HTML it is text that is struck out."""
    return "strike" if element.name.lower() == "s" and element.is_inline else _plain(element.name)


def _start_tag(element: Element, ending: str = ">") -> str:
    attributes: dict[str, str] = {}
    for key, value in element.attributes:
        if len(value.encode()) <= LONGEST_ATTRIBUTE_BYTES:
            attributes.setdefault(_plain(key), escaped_attribute(value))
    tag = " ".join([_name(element), *[f'{key}="{value}"' for key, value in attributes.items()]])
    # Our tools read the lines <unk> and <number> as words.
    return f"<{tag} {ending}" if tag in ("unk", "number") else f"<{tag}{ending}"


class VerticalWriter(Writer):
    def __init__(self, offsets: bool, glue: bool, has_many_documents: bool) -> None:
        super().__init__(offsets)
        self.glue = glue
        self.lines: list[str] = []
        # The elements that are open in the output.
        self.written: list[Element] = []
        # The elements that have appeared in the output, open or not.
        self.seen: WeakSet[Element] = WeakSet()
        # XML must have one root element.
        self.root = [_own_element(_ROOT)] if has_many_documents else []
        self.documents = 0

    def begin_document(self, document: Document) -> None:
        self.documents += 1
        name = document.id
        if name is None:  # the document is a whole file
            name = document.file or str(self.documents)
        attributes = [("id", name)]
        attributes += [("file", document.file)] if document.file else []
        self.document = _own_element("doc", attributes)
        self.outermost: list[Element] | None = None
        self.paragraph = _own_element("p")
        # The source's tags that are still to be written, and its elements that are open before the first.
        self.tags: deque[tuple[int, Element, bool]] = deque()
        self.open: list[Element] = []
        self.touches = False
        super().begin_document(document)

    def add_tag(self, element: Element, is_start: bool) -> None:
        self.tags.append((element.start if is_start else element.end or 0, element, is_start))

    def write(self, passage: Passage) -> bytes:
        if passage.begins_paragraph:
            self.paragraph = _own_element("p")
        for sentence in passage.sentences():
            self._write_sentence(sentence)
        return self._take()

    def _write_sentence(self, sentence: list[Token]) -> None:
        self._pass_tags(sentence[0].start)
        outer = list(takewhile(lambda element: self._encloses(element, sentence[-1].end), self.open))
        base = self._sentence_path(outer)
        for token in sentence:
            if token is sentence[0] or (self.tags and self.tags[0][0] < token.end):
                self._pass_tags(token.start)
                self._move_to([*base, *self.open[len(outer) :], *self._begun_inside(token)])
            self._write_token(token)
        if base[-1] not in outer:
            self._move_to(base[:-1])

    def _begun_inside(self, token: Token) -> list[Element]:
        """An element that begins inside a word takes in the whole word, unless it is empty."""
        inside = takewhile(lambda tag: tag[0] < token.end, self.tags)
        return [element for _, element, is_start in inside if is_start and element.end != element.start]

    def _encloses(self, element: Element, sentence_end: int) -> bool:
        """Whether an element that is open at a sentence's start belongs outside its <s>."""
        if element.end == sentence_end:
            return element in self.written or not element.is_inline
        return element.end is None or element.end > sentence_end

    def _sentence_path(self, outer: list[Element]) -> list[Element]:
        """Add <p> and <s> to the elements around a sentence, unless the source has its own."""
        names = [_name(element) for element in outer]
        if "s" in names:
            return [*self._outermost(), *outer]
        path = [*outer, _own_element("s")]
        if "p" not in names:
            blocks = [depth for depth, element in enumerate(outer, 1) if not element.is_inline]
            path.insert(max(blocks, default=0), self.paragraph)
        return [*self._outermost(), *path]

    def _outermost(self) -> list[Element]:
        """Our elements around the source's. A source that begins with a <doc> of its own gets no other."""
        if self.outermost is None:
            names = [element.name for element in self.open]
            if "doc" not in names:
                self.outermost = [*self.root, self.document]
            else:
                self.outermost = self.root if self.root or names[0] == _ROOT else [_own_element(_ROOT)]
        return self.outermost

    def _write_token(self, token: Token) -> None:
        if self.glue and self.touches:
            self.lines.append("<g/>")
        self.touches = not token.space_after
        tail = "\t{}\t{}".format(*self.locate(token.start, token.end)) if self.offsets else ""
        for word in token.words or (token.form,):
            self.lines.append((word if word.isalnum() else escaped(word)) + tail)

    def _pass_tags(self, offset: float) -> None:
        """Deal with the source's tags up to that offset. An element is written only when it has content."""
        while self.tags and self.tags[0][0] <= offset:
            _, element, is_start = self.tags.popleft()
            if is_start:
                self.open.append(element)
                continue
            self.open.pop()
            if element in self.written:
                self._move_to(self.written[: self.written.index(element)])
            elif element not in self.seen:
                self._write_empty(element)

    def _write_empty(self, element: Element) -> None:
        missing = [own for own in self._outermost() if own not in self.written]
        unseen = [parent for parent in self.open if parent not in self.seen]
        self._move_to([*self.written, *missing, *unseen])
        if element.name in _MILESTONES:
            self.lines.append(_start_tag(element, "/>"))
        else:
            self.lines += _start_tag(element), f"</{_name(element)}>"

    def _move_to(self, path: list[Element]) -> None:
        """Write the end tags and start tags that lead to that path."""
        shared = 0
        while shared < min(len(path), len(self.written)) and path[shared] is self.written[shared]:
            shared += 1
        self.lines += [f"</{_name(element)}>" for element in reversed(self.written[shared:])]
        self.lines += map(_start_tag, path[shared:])
        self.seen.update(path[shared:])
        self.written = path

    def end_block(self) -> bytes:
        if self.paragraph in self.written:
            self._move_to(self.written[: self.written.index(self.paragraph)])
        self._pass_tags(float("inf"))
        return self._take()

    def end_document(self) -> bytes:
        if self.outermost is None:  # the document is empty
            self._move_to(self._outermost())
        self._move_to(self.root)
        return self._take()

    def end_output(self) -> bytes:
        self._move_to(self.root)
        self._move_to([])
        return self._take()

    def _take(self) -> bytes:
        lines, self.lines = self.lines, []
        return "\n".join([*lines, ""]).encode()
