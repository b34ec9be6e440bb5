"""What each element of XML or HTML means for the text around it."""

from collections.abc import Sequence
from enum import Enum


class Role(Enum):
    BLOCK = "it ends a sentence"
    SENTENCE = "its text is exactly one sentence"
    INLINE = "it ends nothing, not even a word"
    LINE = "it is inline, but begins a new line"
    WORD = "it is inline, but never continues the word before it"
    SKIPPED = "its content is not text"
    UNKNOWN = "it is inline in running text, and a block among elements with no text between them"


# A role for each element name, in lower case.
Roles = dict[str, Role]


def _roles(role: Role, names: str) -> Roles:
    return dict.fromkeys(names.split(), role)


_SHARED = (
    _roles(Role.BLOCK, "article aside blockquote body caption dd div dl dt figcaption figure footer header")
    | _roles(Role.BLOCK, "h1 h2 h3 h4 h5 h6 head hr li ol p pre section table tbody td tfoot th thead tr ul")
    | _roles(Role.INLINE, "a abbr b em i mark q small span strong sub sup")
    | _roles(Role.LINE, "br")
    | _roles(Role.SKIPPED, "script style rp rt")
)
HTML_ROLES = (
    _SHARED
    | _roles(Role.BLOCK, "address center details dialog fieldset form hgroup html legend main menu nav")
    | _roles(Role.BLOCK, "button optgroup option select summary textarea title")
    | _roles(Role.WORD, "img input label")
    | _roles(Role.SKIPPED, "iframe noembed noframes noscript svg template")
)
# These are mostly the names of TEI. Sentences run on from one line of verse (`l`) to the next.
XML_ROLES = (
    _SHARED
    | _roles(Role.BLOCK, "ab argument back byline castitem cell closer dateline doc epigraph figdesc front")
    | _roles(Role.BLOCK, "div1 div2 div3 div4 div5 div6 div7 item lg list note opener para postscript row")
    | _roles(Role.BLOCK, "salute signed sp speaker stage teiheader text titlepart trailer u")
    | _roles(Role.SENTENCE, "s")
    | _roles(Role.INLINE, "cb corr del emph expan foreign hi lem milestone orgname orig pb pc")
    | _roles(Role.INLINE, "persname placename rdg rs said seg sic subst supplied unclear")
    | _roles(Role.LINE, "l lb")
    | _roles(Role.WORD, "forename gap space surname w")
)
# These names mean other things in other XML, so they have these roles only in a TEI file.
TEI_ROLES = _roles(Role.INLINE, "add c g m num rdggrp ref reg") | _roles(Role.SKIPPED, "fw")
# Whatever is inside these elements is running text, so an unknown element there is inline.
PARAGRAPHS = frozenset(("ab", "head", "p", "para", "s", "u"))
# The same holds for these in a TEI file. Other vocabularies use some of the names for records.
TEI_PROSE = frozenset(
    ("byline", "cell", "dateline", "item", "note", "quote", "salute", "signed", "speaker", "stage")
)
TEI_ROOTS = frozenset(("tei", "tei.2", "teicorpus"))
# In XML, plain text often stands directly in one of these, with empty lines between its paragraphs.
PLAIN_TEXT_HOLDERS = frozenset(("article", "body", "doc", "pre", "text"))

# The children of these elements are different readings of the same words, and only one reading is text.
READING_HOLDERS = frozenset(("app", "choice", "rdggrp", "ruby", "subst"))
# Inside one of those, only the first of these elements is read.
READINGS = {"abbr", "am", "corr", "ex", "expan", "orig", "reg", "seg", "sic", "supplied", "unclear"}
READINGS |= {"lem", "rdg", "rdggrp"}
# Pairs of a parent and a child that is always skipped: deleted words, the names of witnesses, and an
# editor's description of missing text.
NEVER_READ = {("subst", "del"), ("app", "wit"), ("app", "witdetail"), ("rdggrp", "wit"), ("gap", "desc")}


class Element:
    """One element of a source file. `start` and `end` are its offsets in the extracted text."""

    def __init__(self, name: str, attributes: Sequence[tuple[str, str]], role: Role, start: int) -> None:
        self.name = name
        self.attributes = attributes
        self.role = role
        self.start = start
        # None until the parser reaches the end tag.
        self.end: int | None = None

    @property
    def is_inline(self) -> bool:
        return self.role in (Role.INLINE, Role.LINE, Role.WORD)
