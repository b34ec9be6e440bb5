"""The built-in rules, as the formats that hold running text use them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import pairwise

from lexicon.base.errors import Warn, ignore
from lexicon.formats.options import TextSplitter
from lexicon.text.tokenizer.builtin.tokenizer import RuleTokenizer
from lexicon.text.tokenizer.cleaning import CleaningTokenizer
from lexicon.text.tokenizer.interface import Tokenizer, is_mark
from lexicon.text.tokenizer.paragraphs import LineEnds, segment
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
            sentences = [sentence for passage in passages for sentence in passage.sentences]
            yield [[(token.start, token.form) for token in sentence] for sentence in sentences]

    def offsets(self, text: str, cuts: list[int]) -> Iterator[tuple[int, int]]:
        """In a script that is written without spaces, each letter is a token."""
        if not text.isascii():
            letters = (match.start() for match in _UNSPACED_LETTER.finditer(text))
            around = {at + step for at in letters for step in (0, 1)}
            cuts = sorted({at for at in around if at < len(text) and not is_mark(text[at])}.union(cuts))
        for passages in segment([text], self.rules):
            for token in (token for passage in passages for tokens in passage.sentences for token in tokens):
                inside = cuts[bisect_right(cuts, token.start) : bisect_left(cuts, token.end)]
                for start, end in pairwise([token.start, *inside, token.end]):
                    if (piece := text[start:end]).strip():
                        yield end - len(piece.lstrip()), start + len(piece.rstrip())

    def joined(self, tokens: list[str]) -> str:
        spaced = [token + " " if space else token for token, space in zip(tokens, usual_spacing(tokens))]
        return "".join(spaced)[:-1]
