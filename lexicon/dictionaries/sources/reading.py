"""Recognises each dictionary's format, and adds the dictionary to the union of them all."""

import codecs
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from lexicon.automata.flat import FST_MAGIC, FlatFst
from lexicon.base.errors import LexiconError, Warn
from lexicon.base.memo import memoized
from lexicon.base.patterns import pattern
from lexicon.base.symbols import nfc
from lexicon.dictionaries.analyses import Dictionaries
from lexicon.dictionaries.sources.analysers import Analyser
from lexicon.dictionaries.sources.att import looks_like_att, read_att
from lexicon.dictionaries.sources.minimal import MinimalBuilder, entry_key
from lexicon.dictionaries.sources.openfst import read_openfst
from lexicon.dictionaries.sources.positional import are_positional, split_places
from lexicon.dictionaries.sources.tables import Cells, TableLayout, is_header, table_layout
from lexicon.dictionaries.sources.union import DictionaryUnion
from lexicon.io.blocks import Block
from lexicon.io.compression import MAGIC, unpacked
from lexicon.io.files import InputFile, text_blocks

# The first bytes of each toolkit's own files, and the command that prints one as AT&T text.
_COMPILED = {b"HFST\0": "hfst-fst2txt", b"LTTB\0": "lt-print", b"##foma-net": "foma's command `write att`"}
# The format is chosen from about this many lines, in this many runs that are spread over the file.
_SAMPLE_LINES, _SAMPLE_RUNS = 30_000, 40
# With this many more tags on one side, an analyser's direction is clear. Otherwise it is tried both ways, on
# a sample of this many words.
_DECISIVE_TAGS, _SAMPLE_WORDS = 100, 2000
_QUOTED = pattern(r'"(?:[^"]|"")*"')


def add_dictionary(
    file: InputFile, union: DictionaryUnion, words: Sequence[str], warn: Warn
) -> tuple[int, str]:
    """Return the dictionary's start state, and a description of how it was read.

    `words` are the distinct words of the training data.
    """
    data = _unpacked_bytes(file)
    if data.startswith(FST_MAGIC.to_bytes(4, "little")):
        return _add_analyser(read_openfst(data, file.name), "an OpenFst file", union, words)
    _refuse_compiled(data, file)
    blocks = list(text_blocks(_pieces(data), file.name, file.encoding))
    del data
    runs = blocks[:: max(1, len(blocks) // _SAMPLE_RUNS)]
    sample = [line for block in runs for _, line in islice(_lines([block]), _SAMPLE_LINES // len(runs))]
    if not sample:
        raise LexiconError(f"{file.name}: the dictionary is empty; give a word list, a table or an analyser")
    if looks_like_att(sample):
        return _add_analyser(read_att(_lines(blocks), file.name, warn), "AT&T text", union, words)
    rows = list(map(_cells, sample))
    has_header = len(rows) > 1 and is_header(rows[0])
    layout = table_layout(rows[has_header:], rows[0] if has_header else [], file.name)
    if has_header:
        layout = layout._replace(description=f"{layout.description}, below a header row")
    lines = islice(_lines(_consumed(blocks)), has_header, None)
    return _add_table(lines, _with_split_tags(layout, rows), file.name, union)


def _unpacked_bytes(file: InputFile) -> bytes:
    data = b"".join(file.pieces())
    packing = next((kind for magic, kind in MAGIC.items() if data.startswith(magic)), None)
    return b"".join(unpacked(_pieces(data), packing, file.name)) if packing else data


def _pieces(data: bytes, size: int = 1 << 16) -> Iterator[bytes]:
    return (data[at : at + size] for at in range(0, len(data), size))


def _refuse_compiled(data: bytes, file: InputFile) -> None:
    for magic, tool in _COMPILED.items():
        if data.startswith(magic):
            raise LexiconError(f"{file.name}: a compiled analyser; convert it to AT&T text with {tool}")
    has_mark = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE))
    if b"\0" in data[:1000] and not has_mark and not file.encoding:
        advice = "convert an analyser with lt-print or hfst-fst2txt, or name a text's --encoding"
        raise LexiconError(f"{file.name}: binary data, not text; {advice}")


def _lines(blocks: Iterable[Block]) -> Iterator[tuple[int, str]]:
    """A line that begins with `# ` is a comment."""
    for block in blocks:
        for number, line in block.numbered():
            if line.strip(" \t") and not line.startswith("# "):
                yield number, line


def _coverage(analyser: Analyser, words: Sequence[str]) -> int:
    union = DictionaryUnion()
    dictionaries = Dictionaries(FlatFst(union.file([analyser.add_to(union)]), ""))
    return sum(dictionaries.lists(word, 0) for word in words[:: len(words) // _SAMPLE_WORDS + 1])


def _reason_to_invert(analyser: Analyser, words: Sequence[str]) -> str:
    """This is empty if the transducer already maps forms to analyses."""
    tags = analyser.tags_on_input()
    if abs(tags) < _DECISIVE_TAGS and (
        gain := _coverage(analyser.inverse(), words) - _coverage(analyser, words)
    ):
        return "that covers more of the training words" if gain > 0 else ""
    return "its tags are on the input side" if tags > 0 else ""


def _add_analyser(
    analyser: Analyser, form: str, union: DictionaryUnion, words: Sequence[str]
) -> tuple[int, str]:
    states = sum(section.states for section in analyser.sections)
    description = f"an analyser in {form}, with {states:,} states"
    if len(analyser.sections) > 1:
        description += f" in {len(analyser.sections)} sections"
    if reason := _reason_to_invert(analyser, words):
        analyser = analyser.inverse()
        description += f", in the reverse direction because {reason}"
    return analyser.add_to(union), description


def _cells(line: str) -> Cells:
    cells = (line if line.isascii() else nfc(line)).rstrip(" \t").split("\t")
    # R and spreadsheets may put cells in quotes. A row for the token `""` is left alone.
    if '"' in line and any(_QUOTED.fullmatch(cell) and cell != '""' for cell in cells):
        cells = [cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell for cell in cells]
    return [cell.strip(" ") for cell in cells] if " " in line else cells


def _with_split_tags(layout: TableLayout, sample: list[Cells]) -> TableLayout:
    """If the table's tags are positional, give a layout that splits each one into its places."""
    tags: list[str] = []
    for row in sample:
        with suppress(ValueError):  # the row is reported with its line number when the whole table is read
            tags += [tag for _, _, tag in layout.entries(row)]
    if not are_positional(tags):
        return layout
    split = memoized(split_places)
    return layout._replace(
        description=f"{layout.description}, whose tags are positional",
        entries=lambda row: [(form, lemma, split(tag)) for form, lemma, tag in layout.entries(row)],
    )


def _consumed(blocks: list[Block]) -> Iterator[Block]:
    """Each block is freed as soon as it has been read."""
    blocks.reverse()
    while blocks:
        yield blocks.pop()


def _add_table(
    lines: Iterable[tuple[int, str]], layout: TableLayout, name: str, union: DictionaryUnion
) -> tuple[int, str]:
    keys = []
    for number, line in lines:
        row = _cells(line)
        row += [""] * (min(line.count("\t") + 1, layout.width) - len(row))  # empty last columns
        try:
            for form, lemma, tag in layout.entries(row):
                if not form:
                    raise ValueError("the form is empty; give each row a word")
                keys.append(entry_key(form, lemma, tag))
        except ValueError as cause:
            raise LexiconError(f"{name}:{number}: {cause}") from None
    description = f"{layout.description}, with {len(keys):,} entries"
    return MinimalBuilder(union).add_all(keys), description
