"""The places of words in their text. An offset counts code points from 0, and an end is exclusive."""

from collections.abc import Sequence
from itertools import accumulate, groupby, pairwise
from operator import itemgetter

# A start and an end.
Place = tuple[int, int]


def word_places(words: Sequence[str], places: Sequence[Place]) -> list[Place]:
    """The words of a multiword token share its place. Divide it among them, if they are as long as it is."""
    if len(set(places)) == len(places):
        return list(places)
    own: list[Place] = []
    for (start, end), group in groupby(zip(places, words, strict=True), key=itemgetter(0)):
        sizes = [len(word) for _, word in group]
        if sum(sizes) == end - start:
            own += pairwise(accumulate(sizes, initial=start))
        else:
            own += [(start, end)] * len(sizes)
    return own


def found_in(text: str, tokens: Sequence[str]) -> list[Place]:
    """Find the tokens in the text, in order. The result stops short at the first token that is missing."""
    places, end = [], 0
    for token in tokens:
        start = text.find(token, end)
        if start < 0:
            break
        end = start + len(token)
        places.append((start, end))
    return places


def cover_text(tokens: Sequence[str], text: str) -> bool:
    """Whether the tokens are the whole text, apart from its white space."""
    return "".join(text.split()) == "".join("".join(tokens).split())


def joined(tokens: Sequence[str], gaps: Sequence[str]) -> tuple[str, list[Place]]:
    """Build a text from its tokens and the gap after each. Return it with the tokens' places."""
    starts = accumulate((len(token) + len(gap) for token, gap in zip(tokens, gaps)), initial=0)
    places = [(start, start + len(token)) for start, token in zip(starts, tokens)]
    return "".join([token + gap for token, gap in zip(tokens, gaps)]), places


def gaps_between(places: Sequence[Place]) -> list[str]:
    """A space after each token, unless the next one touches it."""
    return [*("" if before[1] == after[0] else " " for before, after in pairwise(places)), ""]
