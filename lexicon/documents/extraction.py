"""Turns a parser's tags and character data into blocks of running text."""

import re
from collections.abc import Sequence

from lexicon.base import limits
from lexicon.documents.elements import (
    ALTERNATIVES,
    HTML_ROLES,
    PARAGRAPHS,
    PLAIN_TEXT_HOLDERS,
    XML_ROLES,
    Element,
    Role,
    Roles,
)
from lexicon.documents.source_map import SourceMap

# Words with single spaces between them, which are copied as they are; or a run of other white space.
_PART = re.compile(r"(?P<words>[^ \t\r\n]+(?: [^ \t\r\n]+)*)|[ \t\r\n]+")
_LINE_END = re.compile(r"\r\n?|\n")
# The white space between two words is reduced to one of these. A longer index overrules a shorter one.
_GAPS = ("", " ", "\n", "\n\n")
_NONE, _SPACE, _NEW_LINE, _EMPTY_LINE = range(len(_GAPS))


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
    """An element whose end tag has not come yet, and what holds for the text directly inside it."""

    def __init__(self, element: Element, name: str, parent: "_OpenElement | None", is_html: bool) -> None:
        self.element = element
        # In lower case, and without a namespace prefix.
        self.name = name
        self.is_block = element.role in (Role.BLOCK, Role.SENTENCE)
        self.is_sentence: bool = element.role is Role.SENTENCE or bool(parent and parent.is_sentence)
        self.is_running_text = name in PARAGRAPHS or element.is_inline
        if parent and not self.is_block:
            self.is_running_text = self.is_running_text or parent.is_running_text
        # The most that white space in the source can mean here.
        self.widest_gap: int = parent.widest_gap if parent else _EMPTY_LINE
        if is_html:
            self.widest_gap = _EMPTY_LINE if name == "pre" else self.widest_gap if parent else _SPACE
        elif self.is_block and (parent or name in XML_ROLES):
            self.widest_gap = _EMPTY_LINE if name in PLAIN_TEXT_HOLDERS else _NEW_LINE
        self.has_children = False
        # The element whose text this is part of, if it is inline.
        self.owner: _OpenElement | None = (parent.owner or parent) if parent and element.is_inline else None


class TextExtractor:
    """The parser calls `start`, `end` and `text`, with properly nested tags. A fault raises ValueError."""

    def __init__(self, sink: TextSink, chosen_roles: Roles) -> None:
        self.sink = sink
        self.chosen_roles = chosen_roles
        # The names among the user's that no element has had so far.
        self.unseen = set(chosen_roles)
        self.is_html = False
        self.open: list[_OpenElement] = []
        # How deep the parser is inside a skipped element.
        self.skipped_depth = 0
        # The text that the sink has not received yet, and the length of all the text so far.
        self.pending: list[str] = []
        self.size = 0
        self.block_start = 0
        self.tags_in_block = 0
        self.last_character = ""
        # The white space that will come before the next word, as an index into _GAPS.
        self.gap = _NONE
        # The line ends in the source since the last word or tag, and the <br> tags since the last word.
        self.line_ends = 0
        self.breaks = 0
        # Whether the next text must continue the last word, or must not.
        self.joins = False
        self.separates = False

    def start(self, name: str, attributes: Sequence[tuple[str, str]]) -> None:
        if len(self.open) + self.skipped_depth >= limits.ELEMENT_DEPTH:
            raise ValueError(f"elements nested more than {limits.ELEMENT_DEPTH} deep; flatten the markup")
        local_name = name.rpartition(":")[2].lower()
        self.is_html = self.is_html or (not self.open and local_name == "html")
        role = self._role(name.lower(), local_name)
        if self.skipped_depth or role is Role.SKIPPED:
            self.skipped_depth += 1
            return
        parent = self.open[-1] if self.open else None
        # The fields of a record, as in <title>Good</title><price>5</price>, are separate texts.
        is_field = role is Role.UNKNOWN and parent and parent.has_children and not parent.is_running_text
        if is_field or role in (Role.BLOCK, Role.SENTENCE):
            self._end_block()
        elif role is Role.LINE and ("break", "no") in attributes:
            self.joins = True
        elif role is Role.LINE:
            self.breaks += local_name == "br"
            self.gap = max(self.gap, _EMPTY_LINE if self.breaks > 1 else _NEW_LINE)
        elif role is Role.WORD:
            self.separates = True
        if parent:
            parent.has_children = True
        element = Element(name, attributes, role, self.size)
        self.open.append(_OpenElement(element, local_name, parent, self.is_html))
        self._pass_tag(element, is_start=True)

    def _role(self, name: str, local_name: str) -> Role:
        for spelling in name, local_name:
            if spelling in self.chosen_roles:
                self.unseen.discard(spelling)
                return self.chosen_roles[spelling]
        if self.is_html:
            return HTML_ROLES.get(local_name, Role.INLINE)
        if not self.open:
            return Role.SENTENCE if XML_ROLES.get(local_name) is Role.SENTENCE else Role.BLOCK
        parent = self.open[-1]
        # Only the first of several readings is text, and a correction replaces what it deletes.
        is_alternative = parent.name in ALTERNATIVES and parent.has_children
        if is_alternative or (parent.name, local_name) == ("subst", "del"):
            return Role.SKIPPED
        return XML_ROLES.get(local_name, Role.UNKNOWN)

    def end(self) -> None:
        if self.skipped_depth:
            self.skipped_depth -= 1
            # The words on either side of a skipped note are not one word.
            self.separates = self.separates or not (self.skipped_depth or self._is_in_alternatives())
            return
        closed = self.open[-1]
        closed.element.end = self.size
        if closed.is_block:
            self._end_block()
        self.open.pop()
        self._pass_tag(closed.element, is_start=False)

    def _is_in_alternatives(self) -> bool:
        return bool(self.open) and self.open[-1].name in (*ALTERNATIVES, "subst", "ruby")

    def _pass_tag(self, element: Element, is_start: bool) -> None:
        self.line_ends = 0
        self.sink.add_tag(element, is_start)
        self.tags_in_block += 1
        if self.tags_in_block > limits.TAGS_IN_BLOCK:  # the sink holds the tags of an unfinished sentence
            self._end_block()

    def text(self, text: str, source_start: int, source_end: int) -> None:
        """Add character data. Unless it is an entity's text, it is as long as its part of the source."""
        if self.skipped_depth:
            return
        is_literal = source_end - source_start == len(text)
        for part in _PART.finditer(text):
            if not part["words"]:
                self._add_space(part[0])
            elif is_literal:
                self._add_words(part[0], source_start + part.start(), source_start + part.end())
            else:
                self._add_words(part[0], source_start, source_end)

    def _add_space(self, space: str) -> None:
        if self.open and self.open[-1].name in (*ALTERNATIVES, "subst"):
            return  # it only indents the readings
        self.line_ends += len(_LINE_END.findall(space)) if space != " " else 0
        widest = self.open[-1].widest_gap if self.open else _SPACE
        self.gap = max(self.gap, min(_SPACE + self.line_ends, widest))

    def _add_words(self, words: str, source_start: int, source_end: int) -> None:
        if self.separates and self.last_character.isalnum() and words[0].isalnum():
            self.gap = max(self.gap, _SPACE)
        if self.gap and not self.joins and self.size > self.block_start:
            gap = _GAPS[_SPACE if self._is_in_sentence() else self.gap]
            self.pending.append(gap)
            self.size += len(gap)
        if self.sink.source_map is not None:
            self.sink.source_map.add(self.size, self.size + len(words), source_start, source_end)
        self.pending.append(words)
        self.size += len(words)
        self.last_character = words[-1]
        self.gap, self.line_ends, self.breaks = _NONE, 0, 0
        self.joins = self.separates = False
        if self.open:
            (self.open[-1].owner or self.open[-1]).is_running_text = True

    def _is_in_sentence(self) -> bool:
        return bool(self.open) and self.open[-1].is_sentence

    def flush(self, ends_block: bool = False) -> None:
        """Pass the text so far to the sink."""
        text, self.pending = "".join(self.pending), []
        self.sink.add_text(text, self._is_in_sentence(), ends_block)

    def _end_block(self) -> None:
        self.flush(ends_block=True)
        self.block_start, self.tags_in_block = self.size, 0

    def finish(self) -> None:
        """End the document, and any elements that are still open."""
        self.skipped_depth = 0
        while self.open:
            self.end()
        self._end_block()
