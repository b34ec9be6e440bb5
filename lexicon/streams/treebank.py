"""CoNLL-U read whole: every field of each word, and how the words stood in the text."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from lexicon.base.errors import LexiconError, ignore
from lexicon.streams.batch import Batch
from lexicon.streams.blocks import Block
from lexicon.streams.formats.conllu import COLUMNS, Conllu
from lexicon.streams.formats.sample import Need
from lexicon.streams.reader import Reader

_RANGE = re.compile(r"(\d{1,9})-(\d{1,9})")


class Word(NamedTuple):
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str


class WrittenToken(NamedTuple):
    """One word; or several, in a multiword token."""

    form: str
    words: list[Word]
    space_after: bool
    line: int


class Sentence(NamedTuple):
    tokens: list[WrittenToken]
    begins_paragraph: bool
    # Its `# text` comment, if it has one.
    text: str | None

    @property
    def words(self) -> list[Word]:
        return [word for token in self.tokens for word in token.words]


def is_treebank(batch: Batch) -> bool:
    return isinstance(batch.format, Conllu)


def begins_as_treebank(reader: Reader) -> bool:
    """For a reader that is `held`."""
    return any(map(is_treebank, islice(reader._replace(warn=ignore).batches(Need.TAGGED), 1)))


def read_treebank(reader: Reader, purpose: str) -> Iterator[Sentence]:
    """Any other format is refused, as one that lacks what `purpose` needs."""
    name = None
    for batch in reader.sentences(Need.TAGGED):
        if batch.source and isinstance(batch.format, Conllu):
            yield from _sentences(batch.source, batch.format.names, batch.name, is_first=batch.name != name)
            name = batch.name
        elif batch.data.strip():
            raise LexiconError(f"{batch.name}: read as {batch.format.description}; {purpose} needs CoNLL-U")


def _sentences(block: Block, columns: Sequence[str], name: str, is_first: bool) -> Iterator[Sentence]:
    """The block holds whole sentences, whose lines the format has checked."""
    tokens: list[WrittenToken] = []
    begins_paragraph, text = is_first, None
    owed = 0  # words that the last multiword token still lacks
    for number, line in [*block.numbered(), (0, "")]:
        cells = line.rstrip(" \t").split("\t")
        if line.startswith("#"):
            key, _, value = line[1:].partition("=")
            begins_paragraph = begins_paragraph or key.strip().startswith(("newpar", "newdoc"))
            text = value.strip() if key.strip() == "text" else text
        elif len(cells) == len(columns) and cells != [""]:
            if columns != COLUMNS:
                named = {"id": "1", **dict(zip(columns, cells))}
                cells = [named.get(column, "_") for column in COLUMNS]
            place, form, lemma, upos, xpos, feats, *_, misc = cells
            space_after = "SpaceAfter=No" not in misc or "SpaceAfter=No" not in misc.split("|")
            if place.isdigit():
                if not owed:
                    tokens.append(WrittenToken(form, [], space_after, number))
                tokens[-1].words.append(Word(form, lemma or "_", upos or "_", xpos or "_", feats or "_"))
                owed = max(owed - 1, 0)
            elif span := _RANGE.fullmatch(place):
                if owed or int(span[2]) < int(span[1]) or not form.strip():
                    raise _bad_range(name, number)
                tokens.append(WrittenToken(form, [], space_after, number))
                owed = int(span[2]) - int(span[1]) + 1
        elif tokens:
            if owed:
                raise _bad_range(name, tokens[-1].line)
            yield Sentence(tokens, begins_paragraph, text)
            tokens, begins_paragraph, text = [], False, None


def _bad_range(name: str, line: int) -> LexiconError:
    return LexiconError(
        f"{name}:{line}: a multiword token whose range does not fit the words after it; mend it"
    )
