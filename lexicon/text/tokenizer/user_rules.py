"""The user's own lists: abbreviations, and phrases that stay one token. They overrule any tokeniser."""

from collections.abc import Callable, Iterable
from itertools import accumulate

from lexicon.base.symbols import PLAIN_QUOTES, nfc
from lexicon.text.tokenizer.boundaries import ALWAYS, BINDING, KEPT, NEVER, Boundaries
from lexicon.text.tokenizer.version3.characters import WORD_CHARACTER, compiled
from lexicon.text.tokenizer.version3.sentences import may_open
from lexicon.text.tokenizer.version3.wordlists import OPENERS, TITLES

# Phrases and text are compared in these pieces, so a phrase never matches a part of a word.
_PIECE = compiled(rf"(?P<gap>\s*+)(?P<piece>{WORD_CHARACTER}+|\X)")
# The text before a full stop that might be an abbreviation, and the first word after it.
_STOP = compiled(
    r"\.(?<=(?P<before>[^\s\p{Ps}\p{Pi}\"]{1,40})\.)(?![.\p{Ll}])(?=(?P<closers>[\p{Pe}\p{Pf}\"']*+\s*+)\W{0,2}(?P<word>\w*))"
)


def _pieces(text: str) -> list[tuple[str, int, int]]:
    """Each piece with its start and end. It begins with one space if there is any white space before it."""
    return [
        (" " * bool(match["gap"]) + nfc(match["piece"]).translate(PLAIN_QUOTES), *match.span("piece"))
        for match in _PIECE.finditer(text.rstrip())
    ]


class UserRules:
    def __init__(self, abbreviations: Iterable[str] = (), phrases: Iterable[str] = ()) -> None:
        self.abbreviations = {nfc(word).lower().removesuffix(".") for word in abbreviations}
        self.phrases: set[str] = set()
        self.beginnings: set[str] = set()
        for phrase in phrases:
            beginnings = list(accumulate(piece for piece, _, _ in _pieces(phrase.strip())))
            self.beginnings.update(beginnings)
            self.phrases.update(beginnings[-1:])

    def mark(self, boundaries: Boundaries, is_function_word: Callable[[str], bool]) -> None:
        """`is_function_word` tells whether the model knows a word as an article, a pronoun or the like."""
        if self.abbreviations:
            self._mark_abbreviations(boundaries, is_function_word)
        if self.phrases:
            self._mark_phrases(boundaries)

    def _mark_abbreviations(self, boundaries: Boundaries, is_function_word: Callable[[str], bool]) -> None:
        for stop in _STOP.finditer(boundaries.text):
            before, word = stop["before"], stop["word"]
            starts = [at for at in range(len(before)) if not before[at - 1 : at].isalnum()]
            start = next((at for at in starts if nfc(before[at:]).lower() in self.abbreviations), None)
            if start is not None and _keep(boundaries, stop.start("before") + start, stop.end()):
                may_end = before[start:].lower() not in TITLES and word.istitle()
                may_end = may_end and may_open(boundaries.text, *stop.span("word"))
                is_opener = may_end and (word.lower() in OPENERS or is_function_word(word))
                if not boundaries.sentences[stop.end("closers")] & BINDING:
                    boundaries.sentences[stop.end("closers")] = ALWAYS if is_opener else NEVER

    def _mark_phrases(self, boundaries: Boundaries) -> None:
        """Keep the longest phrase at each place, from left to right."""
        pieces = _pieces(boundaries.text)
        taken = 0
        for first, (piece, start, _) in enumerate(pieces):
            phrase, last, longest = piece.lstrip(" "), first, 0
            while start >= taken and phrase in self.beginnings:
                longest = pieces[last][2] if phrase in self.phrases else longest
                last += 1
                phrase += pieces[last][0] if last < len(pieces) else "\n"
            if longest and _keep(boundaries, start, longest):
                taken = longest


def _keep(boundaries: Boundaries, start: int, end: int) -> bool:
    """Make one token of the stretch, unless that would cut an address or an emoji."""
    if NEVER in (boundaries.tokens[start], boundaries.tokens[end]):
        return False
    boundaries.join(start, end, KEPT)
    boundaries.tokens[start] = boundaries.tokens[end] = ALWAYS
    return True
