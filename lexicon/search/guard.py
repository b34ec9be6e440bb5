"""An automaton that the search runs beside the machine, built only as far as it is used."""

from __future__ import annotations

from array import array
from collections.abc import Hashable

from lexicon.base import limits
from lexicon.base.arrays import doubles, ints, more_doubles, more_ints
from lexicon.base.costs import NEVER
from lexicon.base.errors import SentenceError
from lexicon.base.indexes import PairIndex
from lexicon.base.typed import Any, Protocol


class Automaton(Protocol):
    """Deterministic, over labels, with any hashable value as a state."""

    def start(self) -> Hashable: ...

    def step(self, state: Any, label: int) -> tuple[Hashable, float] | None: ...

    def final(self, state: Any) -> float: ...


class Guard:
    """Numbers an automaton's states from 0, its start, and keeps the steps taken in flat arrays.

    An automaton may have no end of states. Given a `capacity`, the guard is `full` past that many, and
    the search then has it forget those that are behind. With none, a state keeps its number for good.
    """

    def __init__(self, automaton: Automaton, capacity: int = 0) -> None:
        self.automaton = automaton
        self.capacity = capacity
        self.restart([])

    def restart(self, live: list[int]) -> list[int]:
        """Forget all steps, and all states but the start and these. Gives their new numbers."""
        kept = [self.states[state] for state in live]
        self.states: list[Any] = []
        self.numbers: dict[Hashable, int] = {}
        self.steps = PairIndex()
        self.target = ints(64)
        self.cost = doubles(64)
        self._number(self.automaton.start())
        numbers = [self._number(state) for state in kept]
        self.full = False
        return numbers

    def _number(self, state: Hashable) -> int:
        if state not in self.numbers:
            self.numbers[state] = len(self.states)
            self.states.append(state)
            if self.capacity and len(self.states) > self.capacity:
                self.full = True
                if len(self.states) > self.capacity + limits.GRAMMAR_STATES:
                    raise SentenceError(
                        f"the grammar has over {limits.GRAMMAR_STATES} weighted states at one token; "
                        "narrow the search with --beam-size, or make the grammar deterministic"
                    )
        return self.numbers[state]

    def step(self, state: int, label: int) -> int:
        """An index into `target` (-1 where the label is barred) and `cost`."""
        step = self.steps.find(state, label)
        return step if step >= 0 else self._learn(state, label)

    def _learn(self, state: int, label: int) -> int:
        """Ask the automaton for a step that is not known yet."""
        step = self.steps.add(state, label)
        if step == len(self.target):
            self.target = more_ints(self.target, 2 * step)
            self.cost = more_doubles(self.cost, 2 * step)
        self.target[step] = -1
        found = self.automaton.step(self.states[state], label)
        if found is not None:
            state_reached, self.cost[step] = found
            self.target[step] = self._number(state_reached)
        return step

    def count_steps(self, labels: array[int]) -> list[tuple[Any, int, int]]:
        """Read labels from the start, none of them barred. Gives each state and label met, and how often."""
        view = labels
        counts = ints(0)
        state = 0
        for at in range(len(labels)):
            step = self.step(state, view[at])
            if step >= len(counts):
                counts = more_ints(counts, len(self.target))
            counts[step] += 1
            state = self.target[step]
        return [(self.states[pair[0]], pair[1], count) for pair, count in zip(self.steps.pairs(), counts)]

    def accepts(self, labels: array[int], length: int) -> bool:
        """Whether the automaton allows the first `length` labels as a whole sentence."""
        state = 0
        for at in range(length):
            step = self.step(state, labels[at])
            state = self.target[step]
            if state < 0:
                return False
        return self.final(state) < NEVER

    def final(self, state: int) -> float:
        return self.automaton.final(self.states[state])
