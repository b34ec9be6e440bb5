"""The automaton of `--valid-chunks`: the sequences of tags that are well formed in a scheme."""

from itertools import compress, count

from lexicon.base.costs import NEVER
from lexicon.search.guard import Guard
from lexicon.tags.chunks import OUTSIDE
from lexicon.tags.schemes import may_follow


class WellFormed:
    """State 0 is the start, and tags that allow the same next share one. `moves` has their targets by tag."""

    def __init__(self, tags: list[str], scheme: str, tag_of: list[int]) -> None:
        def outlook(before: str) -> tuple[bool, ...]:
            return tuple([may_follow(before, tag, scheme) for tag in [*tags, OUTSIDE]])

        outlooks = list(map(outlook, [OUTSIDE, *tags]))
        states = {seen: state for state, seen in enumerate(dict.fromkeys(outlooks))}
        targets = [states[seen] for seen in outlooks[1:]]
        self.tag_of = tag_of
        self.may_end = [may_end for *_, may_end in states]
        self.moves = [{tag: targets[tag] for tag in compress(count(), allowed)} for *allowed, _ in states]
        self._drop_dead_ends()

    def _drop_dead_ends(self) -> None:
        """A chunk that no tag can close would take up the beam."""
        live = set(compress(count(), self.may_end))
        while more := {state for state, row in enumerate(self.moves) if live & set(row.values())} - live:
            live |= more
        self.moves = [{tag: target for tag, target in row.items() if target in live} for row in self.moves]

    def start(self) -> int:
        return 0

    def step(self, state: int, label: int) -> tuple[int, float] | None:
        target = self.moves[state].get(self.tag_of[label])
        return None if target is None else (target, 0.0)

    def final(self, state: int) -> float:
        return 0.0 if self.may_end[state] else NEVER

    def guard(self) -> Guard:
        return Guard(self)
