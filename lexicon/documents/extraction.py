"""Turns a parser's tags and character data into blocks of running text."""

from collections.abc import Sequence

from lexicon.base import limits
from lexicon.documents import elements
from lexicon.documents.elements import Element, Role, Roles
from lexicon.documents.source_map import SourceMap
from lexicon.documents.spacing import Gap, TextBuilder

_SPACES = " \t\r\n"


class TextSink:
    """Receives a document's text and elements in order. Offsets count through all of its blocks."""

    # If this is set, the extractor records in it where each part of the text came from.
    source_map: SourceMap | None = None

    def add_text(self, text: str, is_sentence: bool, ends_block: bool) -> None:
        """`is_sentence` says that the source marks this block as one sentence."""
        raise NotImplementedError

    def add_tag(self, element: Element, is_start: bool) -> None:
        raise NotImplementedError


class _OpenElement:
    """An element whose end tag has not come yet. Its `name` is in lower case, with no namespace prefix."""

    def __init__(self, element: Element, name: str, parent: "_OpenElement | None") -> None:
        self.element = element
        self.name = name
        self.parent = parent
        self.is_block = element.role in (Role.BLOCK, Role.SENTENCE)
        self.is_in_sentence: bool = element.role is Role.SENTENCE or bool(parent and parent.is_in_sentence)
        # Whether its children are parts of running text, and not the separate fields of a record.
        self.is_running_text: bool = element.is_inline or name in elements.PARAGRAPHS
        # The widest gap that white space in its text can make. In HTML, an empty line is only a space.
        self.widest_gap: Gap = parent.widest_gap if parent else Gap.SPACE
        if parent and not self.is_block:
            self.is_running_text = self.is_running_text or parent.is_running_text
        self.has_words = False
        # Whether it offers several readings, and one of them has been read.
        self.has_reading = False
        # The name of the child just before the parser's place. It is empty if words came after that child.
        self.last_child = ""

    def note_words(self) -> None:
        self.last_child = ""
        if not self.has_words:
            self.has_words = True
            # The words of an inline element are also running text of the element around it.
            owner = self
            while owner.element.is_inline and owner.parent:
                owner = owner.parent
            owner.is_running_text = True


class TextExtractor:
    """The parser calls `start`, `end` and `text`, with properly nested tags. A fault raises ValueError."""

    def __init__(self, sink: TextSink, chosen_roles: Roles, dehyphenates: bool) -> None:
        self.sink = sink
        self.builder = TextBuilder(sink.source_map, dehyphenates)
        self.chosen_roles = chosen_roles
        # The names among the user's that no element has had so far.
        self.unseen = set(chosen_roles)
        self.is_html = False
        self.is_tei = False
        self.open: list[_OpenElement] = []
        # How deep the parser is inside a skipped element.
        self.skipped_depth = 0
        self.tags_in_block = 0
        # The size of the text at the latest <br>.
        self.last_break = -1

    def start(self, name: str, attributes: Sequence[tuple[str, str]]) -> None:
        if len(self.open) + self.skipped_depth >= limits.ELEMENT_DEPTH:
            raise ValueError(f"elements nested more than {limits.ELEMENT_DEPTH} deep; flatten the markup")
        local_name = name.rpartition(":")[2].lower()
        parent = self.open[-1] if self.open else None
        self.is_html = self.is_html or (not parent and local_name == "html")
        self.is_tei = self.is_tei or local_name in elements.TEI_ROOTS
        role = self._role(name.lower(), local_name, parent)
        if self.skipped_depth or role is Role.SKIPPED:
            self.skipped_depth += 1
            return
        # The fields of a record, as in <name>Ann</name><age>5</age>, are separate texts.
        is_field = role is Role.UNKNOWN and parent and parent.last_child and not parent.is_running_text
        if is_field or role in (Role.BLOCK, Role.SENTENCE):
            self._end_block()
        else:
            self._add_gap_before(role, local_name, attributes)
        if parent:
            parent.last_child = local_name
            parent.has_reading |= parent.name in elements.READING_HOLDERS and local_name in elements.READINGS
        opened = _OpenElement(Element(name, attributes, role, self.builder.size), local_name, parent)
        if opened.is_block:
            opened.widest_gap = self._widest_gap(opened)
        opened.is_running_text |= self.is_tei and local_name in elements.TEI_PROSE
        self.open.append(opened)
        self._pass_tag(opened.element, is_start=True)

    def _role(self, name: str, local_name: str, parent: _OpenElement | None) -> Role:
        for spelling in f"{parent.name if parent else ''}/{local_name}", name, local_name:
            if spelling in self.chosen_roles:
                self.unseen.discard(spelling)
                return self.chosen_roles[spelling]
        if self.is_html:
            return elements.HTML_ROLES.get(local_name, Role.INLINE)
        role = elements.XML_ROLES.get(local_name, Role.UNKNOWN)
        if parent is None:
            return Role.SENTENCE if role is Role.SENTENCE else Role.BLOCK
        if (parent.name, local_name) in elements.NEVER_READ:
            return Role.SKIPPED
        if parent.has_reading and local_name in elements.READINGS:
            return Role.SKIPPED
        # In <del>dog</del><add>cat</add>, the addition replaces the deleted word and does not continue it.
        if local_name == "add" and parent.last_child == "del":
            return Role.WORD
        if self.is_tei:
            return elements.TEI_ROLES.get(local_name, role)
        # In other XML, a title outside running text is a heading.
        return Role.BLOCK if local_name == "title" and not parent.is_running_text else role

    def _add_gap_before(self, role: Role, name: str, attributes: Sequence[tuple[str, str]]) -> None:
        # TEI's `break` attribute says whether the end of a line, a column or a page also ends a word.
        if ("break", "no") in attributes:
            self.builder.joins = True
        elif ("break", "yes") in attributes:
            self.builder.add_gap(Gap.SPACE)
        if role is Role.LINE:
            gap = Gap.EMPTY_LINE if name == "br" and self.last_break == self.builder.size else Gap.NEW_LINE
            self.builder.add_gap(Gap.SPACE if self._is_in_sentence() else gap)
            self.last_break = self.builder.size if name == "br" else self.last_break
        elif role is not Role.INLINE:
            self.builder.add_gap(Gap.IF_WORDS if role is Role.WORD else Gap.IF_UNLIKE)

    def _widest_gap(self, block: _OpenElement) -> Gap:
        if block.is_in_sentence:
            return Gap.SPACE
        if self.is_html:
            return Gap.EMPTY_LINE if block.name == "pre" else block.widest_gap
        is_unknown_root = not block.parent and block.name not in elements.XML_ROLES
        return (
            Gap.EMPTY_LINE if is_unknown_root or block.name in elements.PLAIN_TEXT_HOLDERS else Gap.NEW_LINE
        )

    def end(self) -> None:
        if self.skipped_depth:
            self.skipped_depth -= 1
            # The words on either side of a skipped note are not one word, but a reading may be part of one.
            if not (self.skipped_depth or (self.open and self.open[-1].name in elements.READING_HOLDERS)):
                self.builder.add_gap(Gap.IF_WORDS)
            return
        closed = self.open[-1]
        closed.element.end = self.builder.size
        if closed.is_block:
            self._end_block()
        elif closed.element.role is Role.UNKNOWN:
            self.builder.add_gap(Gap.IF_UNLIKE)
        self.open.pop()
        self._pass_tag(closed.element, is_start=False)

    def _pass_tag(self, element: Element, is_start: bool) -> None:
        self.builder.line_ends = 0  # a line with only a tag on it is not empty
        self.sink.add_tag(element, is_start)
        self.tags_in_block += 1
        if self.tags_in_block > limits.TAGS_IN_BLOCK:  # the sink holds the tags of an unfinished sentence
            self._end_block()

    def text(self, text: str, source_start: int, source_end: int) -> None:
        if self.skipped_depth:
            return
        inside = self.open[-1] if self.open else None
        if inside and inside.name in elements.READING_HOLDERS and not (inside.has_words or self.is_html):
            # Until the element has words of its own, white space in it only indents the readings.
            indent = len(text) - len(text.lstrip(_SPACES))
            text, source_start = text[indent:], min(source_start + indent, source_end - 1)
        if inside and text.strip(_SPACES):
            inside.note_words()
        self.builder.add_text(text, source_start, source_end, inside.widest_gap if inside else Gap.SPACE)

    def _is_in_sentence(self) -> bool:
        return bool(self.open) and self.open[-1].is_in_sentence

    def flush(self, ends_block: bool = False) -> None:
        """Pass the text so far to the sink."""
        self.sink.add_text(self.builder.take(ends_block), self._is_in_sentence(), ends_block)

    def _end_block(self) -> None:
        self.flush(ends_block=True)
        self.tags_in_block = 0

    def finish(self) -> None:
        """End the document, and any elements that are still open."""
        self.skipped_depth = 0
        while self.open:
            self.end()
        self._end_block()
