"""Detects documents that are being read as something else: as plain text, or as tokens."""

from collections.abc import Iterable, Iterator

from lexicon.base.errors import Warn
from lexicon.base.patterns import pattern
from lexicon.formats.header import TEXT_COLUMN_NAMES

# A file's format is judged on this many characters from its start.
OPENING_CHARACTERS = 2000
_DESCRIPTIONS = {"jsonl": "JSON Lines", "xml": "XML", "html": "HTML", "csv": "CSV", "tsv": "TSV"}
_JSON = pattern(r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:')
_HTML = pattern(r"(?i)<!doctype html|<(?:html|meta|script|br|h[1-6]|li|span)[\s/>]|<(?:a href|div class)=")
_PROLOGUE = pattern(r"(?i)<\?xml\s|<!doctype\s|<html[\s>]")
# Some text files begin with <s> or <unk>, and a chat log with <name>, so an end tag must follow too.
_START_TAG = pattern(r"<!--|<(?!s>|unk>|number>)[^\W\d][\w:.-]*(?:\s[^<>]*)?>")
_END_TAG = pattern(r"</[^\W\d][\w:.-]*>|<[\w:.-]+\s+[\w:.-]+=[\"']")
_HEADER = pattern(r'"?[\w .-]{0,30}"?(?:([,;\t])"?[\w .-]{1,30}"?)+\r?\n[^\n]* [^\n]* ')


def markup_format(opening: str) -> str:
    """`xml` or `html`, if a file that begins in this way is clearly one of them. Otherwise it is empty."""
    if not opening.startswith("<"):
        return ""
    if not (_PROLOGUE.match(opening) or (_START_TAG.match(opening) and _END_TAG.search(opening))):
        return ""
    return "html" if _HTML.search(opening) and not opening.startswith("<?xml") else "xml"


def table_options(opening: str) -> str:
    """The options with which `tokenize` reads a table of texts that begins in this way, if it is one."""
    if not (header := _HEADER.match(opening)):
        return ""
    names = [name.strip('"\r') for name in opening.partition("\n")[0].split(header[1])]
    texts = [name for name in names if name.casefold() in TEXT_COLUMN_NAMES]
    if not texts or any(name.startswith(" ") for name in names):
        return ""
    return f"--format {'tsv' if header[1].isspace() else 'csv'} --column {texts[0]}"


def described(options: str) -> str:
    """What a message calls the format that `--format` names in these options."""
    return _DESCRIPTIONS[options.split()[1]]


def watch_running_text(pieces: Iterable[str], name: str, warn: Warn) -> Iterator[str]:
    """Pass the text on, and warn if it is clearly a collection or markup."""
    pieces, opening = iter(pieces), ""
    for piece in pieces:
        opening = (opening + piece).lstrip()[:OPENING_CHARACTERS]
        format = "jsonl" if _JSON.match(opening) else markup_format(opening)
        if options := f"--format {format}" if format else table_options(opening):
            advice = f"pass {options}, or --format text if that is what you want"
            warn(f"{name}:1: this looks like {described(options)}, and is read as plain text; {advice}")
        yield piece
        if options or len(opening) == OPENING_CHARACTERS:
            break
    yield from pieces
