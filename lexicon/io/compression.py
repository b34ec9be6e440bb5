"""gzip, bzip2 and xz, unpacked as they arrive and in bounded memory."""

from collections.abc import Iterator

from lexicon.base.errors import LexiconError
from lexicon.base.typed import Protocol

# Each format's magic number. bzip2's first bytes could be text, so its block header is included.
MAGIC = {
    b"\x1f\x8b": "gzip",
    b"\xfd7zXZ\0": "xz",
    **{
        b"BZh%d%s" % (level, mark): "bzip2" for level in range(1, 10) for mark in (b"1AY&SY", b"\x17rE8P\x90")
    },
    b"\x28\xb5\x2f\xfd": "zstd",
    b"PK\x03\x04": "zip",
}
_ADVICE = {"zstd": "pipe it through zstd -dc", "zip": "unpack it, or export a spreadsheet as CSV"}
PIECE = 1 << 16


class _Member(Protocol):
    """The unpacker of one stream. A file may hold several."""

    @property
    def eof(self) -> bool: ...

    @property
    def unused_data(self) -> bytes: ...

    def decompress(self, data: bytes, max_length: int, /) -> bytes: ...


def _new_member(kind: str) -> tuple[_Member, type[Exception]]:
    """Return a new decompressor and the type of exception that it raises."""
    if kind == "bzip2":
        import bz2

        return bz2.BZ2Decompressor(), OSError
    if kind == "xz":
        import lzma

        return lzma.LZMADecompressor(), lzma.LZMAError
    import zlib

    return zlib.decompressobj(wbits=31), zlib.error


def unpacked(pieces: Iterator[bytes], kind: str, name: str) -> Iterator[bytes]:
    """Decompress the pieces. Zeros after a stream are ignored, since some archivers pad with them."""
    if kind in _ADVICE:
        raise LexiconError(f"{name}: a {kind} file; {_ADVICE[kind]}")
    try:
        member, damage = _new_member(kind)
    except ImportError:
        raise LexiconError(f"{name}: this Python cannot read {kind}; pipe it through {kind} -dc") from None
    try:
        for piece in pieces:
            while piece := piece.lstrip(b"\0") if member.eof else piece:
                if member.eof:
                    member, _ = _new_member(kind)
                yield from _drained(member, piece)
                piece = member.unused_data
    except damage:
        raise LexiconError(f"{name}: the {kind} data is damaged; get the file again") from None
    if not member.eof:
        raise LexiconError(f"{name}: the {kind} data is truncated; get the file again")


def _drained(member: _Member, piece: bytes) -> Iterator[bytes]:
    """Yield all the output for one piece. zlib returns its unread input, while the others keep it."""
    while not member.eof and (piece := member.decompress(piece, PIECE)):
        yield piece
        piece = getattr(member, "unconsumed_tail", b"")
