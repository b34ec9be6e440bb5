"""How to read a file: what the user has said about it, and what the tool needs from it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum

from lexicon.base.errors import Warn, ignore
from lexicon.base.typed import NamedTuple
from lexicon.io.layout import USUAL, Layout

# A word's form, and the start and end of its token in the text.
TextWord = tuple[str, int, int]


class Need(Enum):
    """What a tool wants from its input. Format detection and the diagnostics both depend on it."""

    TOKENS = "tokens to tag"
    ROWS = "tokens, with or without other columns"
    CELLS = "any table, whatever its columns hold"
    TAGGED = "tokens with their latest tags"
    GOLD = "tokens with their gold tags"
    SCORED = "tokens with both gold and predicted tags"

    @property
    def has_tags(self) -> bool:
        return self in (Need.TAGGED, Need.GOLD, Need.SCORED)


class Header(Enum):
    """Whether the first row names the columns."""

    ABSENT = "no, so warn if the first row looks like a header"
    PRESENT = "yes"
    DETECT = "drop the first row if it looks like a header"


class BadRows(Enum):
    """What to do about a malformed row."""

    FAIL = "stop"
    ADVISE_SKIPPING = "stop, and suggest --skip-bad-rows"
    SKIP = "leave out its sentence"


class TextSplitter:
    """The tokeniser for formats that hold running text. The caller supplies it, so no format imports one."""

    # Whether `words` uses a model's tokeniser.
    is_from_model = False

    def sentences(self, text: Iterable[str], warn: Warn) -> Iterator[list[list[tuple[int, str]]]]:
        """Yield the sentences that each piece of the text completes. A token is its offset and its form."""
        raise NotImplementedError

    def words(self, text: str, spans: Sequence[tuple[int, int]]) -> list[list[TextWord]]:
        """Split a record's text into sentences. No word crosses a span's edge, and no span is divided."""
        raise NotImplementedError

    def joined(self, tokens: list[str]) -> str:
        """Put tokens back together, with spaces in the usual places."""
        raise NotImplementedError


class ReadOptions(NamedTuple):
    # If this is None, the format is detected from each file's first lines.
    format: str | None = None
    # The character between a row's fields, if it is not the format's usual one.
    separator: str = ""
    header: Header = Header.ABSENT
    layout: Layout = USUAL
    # The names of the fields that make up the tag, for a format that names its fields.
    fields: tuple[str, ...] = ()
    # Whether the user asked for those fields. If not, they come from a model or are a tool's default.
    fields_are_asked: bool = False
    bad_rows: BadRows = BadRows.FAIL
    # Whether a tag that is one of UNANNOTATED_TAGS means that the word has no tag, in any format.
    skips_unannotated: bool = False
    # Whether to put a DOCUMENT_START row wherever the format marks the start of a document.
    adds_document_starts: bool = False
    # Whether a JSON record's predicted tags are read in place of its gold ones, as they are in silver data.
    reads_predictions: bool = False
    # Called only when a file turns out to hold running text, since a tokeniser is slow to import.
    splitter: Callable[[], TextSplitter] = TextSplitter
    warn: Warn = ignore


DEFAULTS = ReadOptions()
