"""Supplies a tokeniser to the formats that hold running text."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from lexicon.base.errors import Warn, ignore
from lexicon.base.offsets import Place, word_places
from lexicon.formats.options import TextSplitter, TextWord
from lexicon.text.tokenizer.builtin.tokenizer import RuleTokenizer
from lexicon.text.tokenizer.cleaning import CleaningTokenizer, printable
from lexicon.text.tokenizer.interface import Tokenizer, is_mark
from lexicon.text.tokenizer.paragraphs import LineEnds, segment, sentences_of
from lexicon.text.tokenizer.segmentation import Token
from lexicon.text.tokenizer.spacing import usual_spacing
from lexicon.text.tokenizer.user_rules import UserRules
from lexicon.text.tokenizer.version3.characters import UNSPACED, compiled

_UNSPACED_LETTER = compiled(UNSPACED)


def builtin_tokenizer(warn: Warn) -> Tokenizer:
    return CleaningTokenizer(RuleTokenizer(UserRules(), warn), normalizes=True)


class BuiltinSplitter(TextSplitter):
    def __init__(self) -> None:
        self.rules = builtin_tokenizer(ignore)

    def sentences(self, text: Iterable[str], warn: Warn) -> Iterator[list[list[tuple[int, str]]]]:
        for passages in segment(text, builtin_tokenizer(warn), LineEnds.EAGER):
            sentences = [sentence for passage in passages for sentence in passage.sentences()]
            yield [[(token.start, token.form) for token in sentence] for sentence in sentences]

    def words(self, text: str, spans: Sequence[Place]) -> list[list[TextWord]]:
        """The whole text is one sentence. In a script without spaces, each letter is a word."""
        text, edges = printable(text), {edge for span in spans for edge in span}
        if not text.isascii():
            letters = (match.start() for match in _UNSPACED_LETTER.finditer(text))
            around = {at + step for at in letters for step in (0, 1)}
            edges |= {at for at in around if at < len(text) and not is_mark(text[at])}
        cuts = sorted(edges)
        tokens = [token for sentence in sentences_of(text, self.rules) for token in sentence]
        return [[word for token in tokens for word in _pieces(text, token, _inside(token, cuts))]]

    def joined(self, tokens: list[str]) -> str:
        spaced = [token + " " if space else token for token, space in zip(tokens, usual_spacing(tokens))]
        return "".join(spaced)[:-1]


class ModelSplitter(BuiltinSplitter):
    """Splits a record's text as `tokenize` does with the model. `--format text` keeps the built-in rules."""

    is_from_model = True

    def __init__(self, tokenizer: Tokenizer) -> None:
        self.tokenizer = tokenizer

    def words(self, text: str, spans: Sequence[Place]) -> list[list[TextWord]]:
        text = printable(text)
        starts, ends = sorted(start for start, _ in spans), sorted(end for _, end in spans)
        cuts = sorted({*starts, *ends})
        sentences: list[list[TextWord]] = []
        for sentence in sentences_of(text, self.tokenizer):
            at = sentence[0].start
            is_inside_span = bisect_left(starts, at) > bisect_right(ends, at)
            if not (sentences and is_inside_span):
                sentences.append([])
            for token in sentence:
                sentences[-1] += _words(text, token, _inside(token, cuts))
        return sentences


def _inside(token: Token, cuts: list[int]) -> list[int]:
    return cuts[bisect_right(cuts, token.start) : bisect_left(cuts, token.end)]


def _words(text: str, token: Token, cuts: list[int]) -> list[TextWord]:
    """The token's own words, unless it must be cut where none of them ends."""
    words = token.words or (token.form,)
    shared = [(token.start, token.end)] * len(words)
    if cuts and not set(cuts) <= {end for _, end in word_places(words, shared)}:
        return list(_pieces(text, token, cuts))
    return [(word, token.start, token.end) for word in words]


def _pieces(text: str, token: Token, cuts: list[int]) -> Iterator[TextWord]:
    for start, end in pairwise([token.start, *cuts, token.end]):
        if (piece := text[start:end]).strip():
            yield " ".join(piece.split()), end - len(piece.lstrip()), start + len(piece.rstrip())
