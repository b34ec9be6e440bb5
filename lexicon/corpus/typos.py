"""Keeps a treebank's typing errors from teaching a model that correctly spelled words are errors.

Universal Dependencies marks a misspelled word with `Typo=Yes`, and gives it the lemma of the word that was
meant. A word that was wrongly split, as in `any one`, has the relation `goeswith` on its later parts.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from lexicon.corpus.examples import Corpus, TrainingData, read_training
from lexicon.corpus.treebank import is_treebank
from lexicon.formats.batch import Batch
from lexicon.formats.options import Need
from lexicon.rows.reader import Reader

TYPO = "Typo=Yes"
# A form is a *misspelling*, like the `nt` of `dont`, if it is marked in this share of its uses. Any other
# form that is marked may well be a correct word that was typed in place of another.
LEAST_SHARE = 0.9
# It must also be marked this often. The tagger needs more, since it gives rare words' tags to new ones.
FEWEST_FOR_TAGGER, FEWEST_FOR_LEMMATIZER = 40, 3
_MARK = re.compile(rf"(?<![^\s|]){TYPO}\||\|{TYPO}(?![^\s|])|(?<![^\s])(?P<alone>{TYPO})(?![^\s])")
_MARKED_LINE = re.compile(rf"[\t|]{TYPO}[\t|]".encode())
_LATER_PART = re.compile(rb"\tgoeswith\t")


def _unmarked(tags: str) -> str:
    return _MARK.sub(lambda mark: "_" if mark["alone"] else "", tags)


def _misspellings(uses: Counter[str], marks: Counter[str], fewest: int) -> set[str]:
    return {word for word, count in marks.items() if count >= max(fewest, LEAST_SHARE * uses[word])}


def _source_lines(batch: Batch, pattern: re.Pattern[bytes]) -> set[int]:
    """The numbers of the batch's lines of CoNLL-U that match. The fields to match may not be in the rows."""
    if not (is_treebank(batch) and batch.source and pattern.search(batch.source.data)):
        return set()
    lines = enumerate(batch.source.data.split(b"\n"), batch.source.line)
    return {number for number, line in lines if pattern.search(line)}


def read_tagger_training(reader: Reader, batches: Iterable[Batch] | None = None) -> TrainingData:
    """Like `read_training`, for a tool that trains a tagger on the result."""
    typos = Typos(reader.batches(Need.GOLD) if batches is None else batches, reader.layout.token)
    return read_training(reader, typos.for_tagger())._replace(has_typos=typos.are_found)


class Typos:
    """Reads all the batches, since whether a form is a misspelling depends on its other uses."""

    def __init__(self, batches: Iterable[Batch], token_column: int) -> None:
        self.batches = list(batches)
        self.token_column = token_column
        self.are_found = any(
            mark in data
            for batch in self.batches
            for data in (batch.data, batch.source.data if batch.source else b"")
            for mark in (TYPO.encode(), _LATER_PART.pattern)
        )

    def for_tagger(self) -> Iterator[Batch]:
        """Leave out the wrongly split words, and remove the mark from all but misspellings."""
        return self._cleaned(keeps_rows=True) if self.are_found else iter(self.batches)

    def for_lemmatizer(self) -> Iterator[Batch]:
        """Leave out the wrongly split words, and all marked rows but those of misspellings."""
        return self._cleaned(keeps_rows=False) if self.are_found else iter(self.batches)

    def _cleaned(self, keeps_rows: bool) -> Iterator[Batch]:
        marked = [self._rows(batch) for batch in self.batches]
        rows = [row for batch in marked for row in batch]
        uses = Counter([word for _, _, word, _ in rows])
        marks = Counter([word for _, _, word, is_typo in rows if is_typo])
        misspellings = _misspellings(uses, marks, FEWEST_FOR_TAGGER if keeps_rows else FEWEST_FOR_LEMMATIZER)
        for batch, own in zip(self.batches, marked):
            lines, texts = [], []
            for line, text, word, is_typo in own:
                is_hidden = is_typo and word not in misspellings
                if keeps_rows or not is_hidden:
                    lines.append(line)
                    texts.append(_unmarked(text) if is_hidden else text)
            yield batch._replace(data="".join([text + "\n" for text in texts]).encode(), lines=lines)

    def _rows(self, batch: Batch) -> list[tuple[int, str, str, bool]]:
        """Each row's line, its text, its token and whether it is marked. Split words are left out."""
        later_parts, typos = _source_lines(batch, _LATER_PART), _source_lines(batch, _MARKED_LINE)
        rows: list[tuple[int, str, str, bool]] = []
        for line, text in zip(batch.lines, batch.data.decode().split("\n")[:-1]):
            if line not in later_parts:
                word = "".join(text.split("\t")[self.token_column : self.token_column + 1])
                rows.append((line, text, word, line in typos or (TYPO in text and word != TYPO)))
            elif rows and rows[-1][0] == line - 1 and rows[-1][1]:
                rows.pop()  # the first part
        return rows


def without_typo_marks(corpus: Corpus) -> Corpus:
    """What `Typos.for_tagger` does, for training data that came from Python."""
    marks = Counter([example.token for example in corpus if TYPO in example.tag])
    kept = _misspellings(Counter([example.token for example in corpus]), marks, FEWEST_FOR_TAGGER)
    return [
        example._replace(tag=_unmarked(example.tag))
        if example.token in marks and example.token not in kept
        else example
        for example in corpus
    ]
