"""A file as blocks of whole lines in UTF-8 with LF, each handed on as soon as it arrives."""

import codecs
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from lexicon.base import limits
from lexicon.base.errors import LexiconError, quoted
from lexicon.base.typed import NamedTuple
from lexicon.io.blocks import Block
from lexicon.io.compression import MAGIC, unpacked
from lexicon.io.descriptors import read_some
from lexicon.io.scans import count_lines, has_pair, has_utf8_lines

# With a quarter of this size, `tag --jobs 2` is 5% slower. Reads from a pipe may be shorter.
READ_SIZE = 1 << 18
_LONGEST_WAIT = 1000
# XML and HTML must declare their encoding within this many bytes.
_DECLARATION_BYTES = 4096
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# Stands for bytes that a codec refused, so that the line check reports them in their place.
_UNDECODABLE = b"\xff"
_BINARY = "binary data, not text; if it is UTF-16 with no BOM, pass --encoding utf-16-le"
# Finds the encoding that a file declares in its first bytes.
FindEncoding = Callable[[bytes], str | None]


class IfNotUtf8(str):
    """An encoding that is used only if the file's first non-ASCII word is not valid UTF-8."""


def display_name(path: str) -> str:
    return "<stdin>" if path == "-" else path


class InputFile(NamedTuple):
    # `-` is stdin.
    path: str
    encoding: str | None = None
    # The file's bytes, if it has been opened already.
    content: Iterable[bytes] | None = None

    @property
    def name(self) -> str:
        return display_name(self.path)

    def pieces(self) -> Iterator[bytes]:
        return read_pieces(self.path) if self.content is None else iter(self.content)

    def blocks(self) -> Iterator[Block]:
        return text_blocks(self.pieces(), self.name, self.encoding)


def read_pieces(path: str) -> Iterator[bytes]:
    try:
        with open(0 if path == "-" else path, "rb", buffering=0, closefd=path != "-") as file:
            while piece := read_some(file.fileno(), READ_SIZE):
                yield piece
    except OSError as failure:
        raise LexiconError(f"{display_name(path)}: {failure.strerror}; name a readable file") from None


def _as_utf8(
    pieces: Iterator[bytes], name: str, encoding: str | None, declared: FindEncoding | None = None
) -> tuple[Iterator[bytes], str]:
    """The file, unpacked and in UTF-8 if it can be; and the encoding that it had."""
    head, pieces = _peek(pieces)
    if packing := next((kind for magic, kind in MAGIC.items() if head.startswith(magic)), None):
        head, pieces = _peek(unpacked(pieces, packing, name))
    encoding = next((codec for mark, codec in _MARKS.items() if head.startswith(mark)), encoding)
    if declared and not encoding:
        encoding, pieces = _declared_encoding(pieces, name, declared)
    encoding = encoding or "utf-8"
    if isinstance(encoding, IfNotUtf8) and len(bytes(range(256)).decode(encoding, "replace")) == 256:
        return _transcode_if_needed(filter(None, pieces), encoding), encoding
    return pieces if encoding == "utf-8" else _transcode(pieces, encoding), encoding


def _declared_encoding(
    pieces: Iterator[bytes], name: str, declared: FindEncoding
) -> tuple[str, Iterator[bytes]]:
    head = b""
    while len(head) < _DECLARATION_BYTES and (piece := next(pieces, None)) is not None:
        head += piece
    encoding = declared(head[:_DECLARATION_BYTES]) or "utf-8"
    try:
        # The declaration itself was in ASCII, so one of UTF-16 is left over from before a conversion.
        is_possible = "<?".encode(encoding) == b"<?"
    except (LookupError, ValueError):
        raise LexiconError(f"{name}:1: the unknown encoding {quoted(encoding)}; pass --encoding") from None
    return codecs.lookup(encoding).name if is_possible else "utf-8", chain([head], pieces)


def running_text(
    path: str, encoding: str | None = None, declared: FindEncoding | None = None
) -> Iterator[str]:
    """The file's text as it arrives, with its line ends as they are and lines of any length."""
    name = display_name(path)
    pieces, encoding = _as_utf8(read_pieces(path), name, encoding, declared)
    decoder = codecs.getincrementaldecoder("utf-8-sig")()
    line = 1
    for piece in chain(filter(None, pieces), [b""]):
        cause = ""
        try:
            text = decoder.decode(piece, final=not piece)
        except UnicodeDecodeError as error:
            text, cause = error.object[: error.start].decode(), _not_text(encoding)
        if "\0" in text:
            text, cause = text.partition("\0")[0], _BINARY
        yield text
        line += text.count("\n")
        if cause:
            raise LexiconError(f"{name}:{line}: {cause}")


def _not_text(encoding: str) -> str:
    remedy = "if the file is text, name its encoding, as in --encoding cp1252"
    return f"bytes that are not {encoding.upper()}; {remedy}"


def text_blocks(pieces: Iterator[bytes], name: str, encoding: str | None = None) -> Iterator[Block]:
    pieces, encoding = _as_utf8(pieces, name, encoding)
    line = 1
    for block in _whole_lines(_unify_line_ends(pieces)):
        at, cause = _first_fault(block, encoding)
        good = block[: block.rfind(b"\n", 0, at) + 1] if cause else block
        if codecs.BOM_UTF8[0] in good and has_pair(good, codecs.BOM_UTF8[:2]):
            good = re.sub(rb"(?m)(^|\t)(?:\xef\xbb\xbf)+", rb"\1", good)
        if good:
            yield Block(line, good)
        line += count_lines(good)
        if cause:
            raise LexiconError(f"{name}:{line}: {cause}")


def _peek(pieces: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Read just enough to recognise a BOM or a magic number, since a coprocess may have sent little."""
    head = b""
    for piece in pieces:
        head += piece
        if not any(mark.startswith(head) for mark in (*MAGIC, *_MARKS)):
            break
    return head, chain([head], pieces)


def is_utf8(data: bytes) -> bool:
    try:
        return "\0" not in data.decode()
    except UnicodeDecodeError:
        return False


def _transcode_if_needed(pieces: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    """For single-byte encodings, whose text is almost never valid UTF-8 by chance."""
    for piece in pieces:
        if not piece.isascii():
            while not (word := re.match(rb"[\0-\x7f]*([\x80-\xff][^\r\n ]*)[\r\n ]", piece)):
                if len(piece) > limits.LINE_BYTES or not (more := next(pieces, b"")):
                    break
                piece += more
            rest = chain([piece], pieces)
            yield from rest if is_utf8(word[1] if word else piece) else _transcode(rest, encoding)
            return
        yield piece


def _transcode(pieces: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    codecs.register_error("lexicon-mark", lambda error: ("\udcff", getattr(error, "end", 0)))
    decoder = codecs.getincrementaldecoder(encoding)("lexicon-mark")
    try:
        for piece in pieces:
            yield decoder.decode(piece).encode("utf-8", "surrogatepass")
        yield decoder.decode(b"", final=True).encode("utf-8", "surrogatepass")
    except UnicodeError:
        yield _UNDECODABLE


def _unify_line_ends(pieces: Iterator[bytes]) -> Iterator[bytes]:
    """Convert line ends to LF. CR CR LF, which results from converting a file twice, is one line end.

    CRs at the end of a piece are held until the next byte arrives, unless the first line showed that this
    file ends its lines with CR alone.
    """
    held = b""
    bare_cr: bool | None = None
    after_cr = False
    for piece in filter(None, pieces):
        piece, held = held + piece, b""
        if bare_cr is None and (first := re.search(rb"\n|\r[^\r]", piece)):
            bare_cr = not first.group().endswith(b"\n")
        if bare_cr:
            skip = after_cr and piece.startswith(b"\n")
            after_cr = piece.endswith(b"\r")
            piece = piece[skip:].replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        elif b"\r" in piece:
            body = piece[: max(len(piece.rstrip(b"\r")), len(piece) - _LONGEST_WAIT)]
            held = piece[len(body) :]
            if b"\r\r\n" in body:
                body = b"\n".join([line.rstrip(b"\r") for line in body.split(b"\n")])
            piece = body.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        yield piece
    yield b"\n" * len(held)


def _whole_lines(pieces: Iterator[bytes]) -> Iterator[bytes]:
    partial = bytearray()
    for piece in pieces:
        cut = piece.rfind(b"\n") + 1
        if cut:
            yield b"".join([partial, memoryview(piece)[:cut]])
            partial.clear()
        partial += piece[cut:]
        if len(partial) > _longest_line(partial):
            break
    if partial:
        yield bytes(partial) + b"\n"


def _longest_line(line: bytes | bytearray) -> int:
    """A JSON record may hold a whole document."""
    return limits.RECORD_BYTES if line.startswith(b"{") else limits.LINE_BYTES


def _first_fault(block: bytes, encoding: str) -> tuple[int, str]:
    """The offset and cause of the first line that is not text; an empty cause if there is none."""
    faults = []
    if (at := block.find(b"\0")) >= 0:
        faults.append((at, _BINARY))
    if block.find(b"\n") > _longest_line(block):
        remedy = {b"[{": "pipe it through jq -c '.[]'", b'{"': "split the record"}.get(block[:2])
        if block.startswith(b"<"):
            remedy = "if it is markup, pipe it through tokenize --format xml or html"
        cause = f"a line longer than {_longest_line(block) >> 20} MiB"
        faults.append((0, f"{cause}; {remedy or 'put one token on each line'}"))
    if not has_utf8_lines(block):
        try:
            block.decode("utf-8")
        except UnicodeDecodeError as error:
            faults.append((error.start, _not_text(encoding)))
    return min(faults, key=lambda fault: block.count(b"\n", 0, fault[0]), default=(0, ""))


def numbered_lines(path: str, encoding: str | None = None) -> Iterator[tuple[int, str]]:
    return lines_of(read_pieces(path), display_name(path), encoding)


def lines_of(pieces: Iterator[bytes], name: str, encoding: str | None = None) -> Iterator[tuple[int, str]]:
    """For files that are not rows: ARPA, rules and templates."""
    return (line for block in text_blocks(pieces, name, encoding) for line in block.numbered())
