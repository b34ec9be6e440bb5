"""The stream itself: a token a line, with tabs between the columns."""

from collections.abc import Iterable, Iterator

from lexicon.formats.comments import without_comments
from lexicon.formats.interface import Detection, Format, Parsed, Rows
from lexicon.formats.options import Need
from lexicon.formats.sample import Sample
from lexicon.io.blocks import Block
from lexicon.io.passthrough import Passthrough
from lexicon.io.scans import has_pair

_PADDING = (b" \n", b"\n ", b" \t", b"\t ")


class Tsv(Format):
    name = "tsv"
    description = "one token a line"
    is_table = True

    @classmethod
    def detect_early(cls, line: str, sample: Sample) -> Detection | None:
        return cls.detection() if "\t" in sample.texts[-1] and not sample.only_comments else None

    @classmethod
    def detect(cls, sample: Sample) -> Detection:
        """Any file can be read so. The only question is whether spaces in its tokens are plausible."""
        if sample.need is Need.TOKENS:
            return cls.detection(sure=not sample.has_spaces or sample.has_known_spaced_words)
        return cls.detection(sure=sample.need.has_tags or len(sample.items) < 2 * len(sample.lines))

    @classmethod
    def detection(cls, sure: bool = True) -> Detection:
        return super().detection(sure)._replace(single_words=sure)

    def split_passthrough(self, blocks: Iterable[Block], passthrough: Passthrough) -> Iterable[Block]:
        return without_comments(blocks, lambda line: line.rstrip(" \t").split("\t"), passthrough)

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        return (Parsed(unpadded(block.data), block.lines()) for block in blocks)

    def write(self, rows: Rows) -> str:
        return "".join(["\t".join(row) + "\n" for row in rows]) + "\n"


def unpadded(data: bytes) -> bytes:
    """Without the spaces around each field, and the tabs at the end of each row."""
    return b"\n".join(map(_trimmed, data.split(b"\n"))) if _is_padded(data) else data


def _is_padded(data: bytes) -> bool:
    """A search for one byte is much faster than one for a pair, so it goes first."""
    if b" " in data and (data.startswith(b" ") or any(has_pair(data, pair) for pair in _PADDING)):
        return True
    return b"\t" in data and has_pair(data, b"\t\n")


def _trimmed(line: bytes) -> bytes:
    return b"\t".join([cell.strip(b" ") for cell in line.rstrip(b" \t").split(b"\t")])
