"""Matches gold and predicted chunks: leniently, as conlleval does, or strictly, as seqeval can."""

from typing import NamedTuple

from lexicon.tags.chunks import OUTSIDE, continues, same_type, split_tag


class MatcherState(NamedTuple):
    """Each pair is for the gold side, and then the predicted."""

    last: tuple[str, str] = "", ""
    is_open: tuple[bool, bool] = False, False
    # Whether the two open chunks began at the same token.
    together: bool = False


def _boundary(before: str, tag: str, scheme: str | None) -> tuple[bool, bool, bool]:
    """Whether an open chunk goes on, whether it may end here, and whether one may start."""
    last, role = split_tag(before)[0], split_tag(tag)[0]
    goes_on = continues(before, tag)
    same = same_type(before, tag)
    if scheme in (None, "io"):
        return goes_on, True, role != OUTSIDE
    if scheme == "iob1":
        starts = same if role == "B" else role == "I" and (last != "I" or not same)
        return goes_on, same or (last, role) != ("B", "B"), starts
    if scheme == "iob2":
        return goes_on, True, role == "B"
    if scheme in ("ioe1", "ioe2"):
        return goes_on, last == "E" if scheme == "ioe2" else last == "I" or same, role in "IE"
    return goes_on, last in "ES", role in "BS"


class ChunkMatcher:
    """An automaton over (gold, predicted) pairs, whose steps close chunks. Strict if given a scheme."""

    def __init__(self, pairs: list[tuple[str, str]], scheme: str | None) -> None:
        self.pairs = pairs
        self.scheme = scheme

    def start(self) -> MatcherState:
        return MatcherState()

    def read(self, state: MatcherState, label: int) -> tuple[MatcherState, list[str | None]]:
        """The next state, and the type of the chunk that this step closes: gold, predicted, and matched."""
        last, was_open, together = state
        closed: list[str | None] = []
        stays, opens = [], []
        for before, tag, is_open in zip(last, self.pairs[label], was_open):
            goes_on, may_end, may_start = _boundary(before, tag, self.scheme)
            closed.append(split_tag(before)[1] if is_open and not goes_on and may_end else None)
            stays.append(is_open and goes_on)
            opens.append(may_start and not stays[-1])
        closed.append(closed[0] if together and closed[0] == closed[1] else None)
        now_open = stays[0] or opens[0], stays[1] or opens[1]
        return MatcherState(self.pairs[label], now_open, all(opens) or (together and all(stays))), closed

    def step(self, state: MatcherState, label: int) -> tuple[MatcherState, float]:
        return self.read(state, label)[0], 0.0

    def final(self, state: MatcherState) -> float:
        return 0.0
