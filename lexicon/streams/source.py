"""A file as blocks of whole lines in UTF-8 with LF, each handed on as soon as it arrives."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from lexicon.base import limits
from lexicon.base.descriptors import read_some
from lexicon.base.errors import LexiconError
from lexicon.streams.blocks import Block
from lexicon.streams.compression import MAGIC, unpacked
from lexicon.streams.distinct import count_lines

# Beside a quarter of this, `tag --jobs 2` gains a twentieth. A pipe gives no more than it holds.
READ_SIZE = 1 << 18
_LONGEST_WAIT = 1000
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


class IfNotUtf8(str):
    """An encoding that may be meant for another file. A file whose first accent is UTF-8 is read as that."""


def display_name(path: str) -> str:
    return "<stdin>" if path == "-" else path


def read_chunks(path: str) -> Iterator[bytes]:
    try:
        with open(0 if path == "-" else path, "rb", buffering=0, closefd=path != "-") as file:
            while chunk := read_some(file.fileno(), READ_SIZE):
                yield chunk
    except OSError as failure:
        raise LexiconError(f"{display_name(path)}: {failure.strerror}; name a readable file") from None


def _as_utf8(chunks: Iterator[bytes], name: str, encoding: str | None) -> tuple[Iterator[bytes], str]:
    """The file, unpacked and in UTF-8 if it can be; and the encoding that it had."""
    head, chunks = _peek(chunks)
    if packing := next((kind for magic, kind in MAGIC.items() if head.startswith(magic)), None):
        head, chunks = _peek(unpacked(chunks, packing, name))
    encoding = next((codec for mark, codec in _MARKS.items() if head.startswith(mark)), encoding or "utf-8")
    if isinstance(encoding, IfNotUtf8) and len(bytes(range(256)).decode(encoding, "replace")) == 256:
        return _transcode_if_needed(filter(None, chunks), encoding), encoding
    return chunks if encoding == "utf-8" else _transcode(chunks, encoding), encoding


def running_text(path: str, encoding: str | None = None) -> Iterator[str]:
    """The file's text as it arrives, with its line ends as they are and lines of any length."""
    name = display_name(path)
    chunks, encoding = _as_utf8(read_chunks(path), name, encoding)
    decoder = codecs.getincrementaldecoder("utf-8-sig")()
    line = 1
    for chunk in chain(filter(None, chunks), [b""]):
        cause = ""
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            text, cause = error.object[: error.start].decode(), _not_text(encoding)
        if "\0" in text:
            text, cause = text.partition("\0")[0], _BINARY
        yield text
        line += text.count("\n")
        if cause:
            raise LexiconError(f"{name}:{line}: {cause}")


def _not_text(encoding: str) -> str:
    remedy = "if the file is text, name its encoding, as in --encoding latin-1"
    return f"bytes that are not {encoding.upper()}; {remedy}"


def text_blocks(chunks: Iterator[bytes], name: str, encoding: str | None = None) -> Iterator[Block]:
    chunks, encoding = _as_utf8(chunks, name, encoding)
    line = 1
    for block in _whole_lines(_unify_line_ends(chunks)):
        at, cause = _first_fault(block, encoding)
        good = block[: block.rfind(b"\n", 0, at) + 1] if cause else block
        if not good.isascii() and codecs.BOM_UTF8 in good:
            good = re.sub(rb"(?m)(^|\t)(?:\xef\xbb\xbf)+", rb"\1", good)
        if good:
            yield Block(line, good)
        line += count_lines(good)
        if cause:
            raise LexiconError(f"{name}:{line}: {cause}")


def _peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Enough of the start to tell any mark, and no more: a coprocess may have sent very little."""
    head = b""
    for chunk in chunks:
        head += chunk
        if not any(mark.startswith(head) for mark in (*MAGIC, *_MARKS)):
            break
    return head, chain([head], chunks)


def is_utf8(data: bytes) -> bool:
    try:
        return "\0" not in data.decode()
    except UnicodeDecodeError:
        return False


def _transcode_if_needed(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    """For an encoding of one byte a letter, whose text is next to never UTF-8 by chance."""
    for chunk in chunks:
        if not chunk.isascii():
            while not (word := re.search(rb"[\x80-\xff][^\r\n ]*(?=[\r\n ])", chunk)):
                if len(chunk) > limits.LINE_BYTES or not (more := next(chunks, b"")):
                    break
                chunk += more
            rest = chain([chunk], chunks)
            yield from rest if is_utf8(word[0] if word else chunk) else _transcode(rest, encoding)
            return
        yield chunk


def _transcode(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    codecs.register_error("lexicon-mark", lambda error: ("\udcff", getattr(error, "end", 0)))
    decoder = codecs.getincrementaldecoder(encoding)("lexicon-mark")
    try:
        for chunk in chunks:
            yield decoder.decode(chunk).encode("utf-8", "surrogatepass")
        yield decoder.decode(b"", final=True).encode("utf-8", "surrogatepass")
    except UnicodeError:
        yield _UNDECODABLE


def _unify_line_ends(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """CR ends a line, and so does a run of CRs with an LF, which a second conversion leaves.

    A run at the end of a chunk waits for the next byte, unless the first line showed that this
    file ends its lines with CR alone.
    """
    held = b""
    bare_cr: bool | None = None
    after_cr = False
    for chunk in filter(None, chunks):
        chunk, held = held + chunk, b""
        if bare_cr is None and (first := re.search(rb"\n|\r[^\r]", chunk)):
            bare_cr = not first.group().endswith(b"\n")
        if bare_cr:
            skip = after_cr and chunk.startswith(b"\n")
            after_cr = chunk.endswith(b"\r")
            chunk = chunk[skip:].replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        elif b"\r" in chunk:
            body = chunk[: max(len(chunk.rstrip(b"\r")), len(chunk) - _LONGEST_WAIT)]
            held = chunk[len(body) :]
            if b"\r\r\n" in body:
                body = b"\n".join([line.rstrip(b"\r") for line in body.split(b"\n")])
            chunk = body.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        yield chunk
    yield b"\n" * len(held)


def _whole_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    partial = bytearray()
    for chunk in chunks:
        cut = chunk.rfind(b"\n") + 1
        if cut:
            yield bytes(partial) + chunk[:cut]
            partial.clear()
        partial += chunk[cut:]
        if len(partial) > limits.LINE_BYTES:
            break
    if partial:
        yield bytes(partial) + b"\n"


def _first_fault(block: bytes, encoding: str) -> tuple[int, str]:
    """The offset and cause of the first line that is not text; an empty cause if there is none."""
    faults = []
    if (at := block.find(b"\0")) >= 0:
        faults.append((at, _BINARY))
    if block.find(b"\n") > limits.LINE_BYTES:
        remedy = {b"[{": "pipe it through jq -c '.[]'", b'{"': "split the record"}.get(block[:2])
        cause = f"a line longer than {limits.LINE_BYTES >> 20} MiB"
        faults.append((0, f"{cause}; {remedy or 'put one token on each line'}"))
    if not block.isascii():
        try:
            block.decode("utf-8")
        except UnicodeDecodeError as error:
            faults.append((error.start, _not_text(encoding)))
    return min(faults, key=lambda fault: block.count(b"\n", 0, fault[0]), default=(0, ""))


def numbered_lines(path: str, encoding: str | None = None) -> Iterator[tuple[int, str]]:
    return lines_of(read_chunks(path), display_name(path), encoding)


def lines_of(chunks: Iterator[bytes], name: str, encoding: str | None = None) -> Iterator[tuple[int, str]]:
    """For files that are not rows: ARPA, rules and templates."""
    return (line for block in text_blocks(chunks, name, encoding) for line in block.numbered())
