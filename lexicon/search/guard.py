"""An automaton that the search runs beside the machine, built only as far as it is used."""

from __future__ import annotations

from array import array
from collections.abc import Hashable
from typing import Any, Protocol

from lexicon.base.arrays import doubles, ints, more_doubles, more_ints
from lexicon.base.indexes import PairIndex


class Automaton(Protocol):
    """Deterministic, over labels, with any hashable value as a state."""

    def start(self) -> Hashable: ...

    def step(self, state: Any, label: int) -> tuple[Hashable, float] | None: ...

    def final(self, state: Any) -> float: ...


class Guard:
    """Numbers an automaton's states from 0, its start, and keeps the steps taken in flat arrays."""

    def __init__(self, automaton: Automaton) -> None:
        self.automaton = automaton
        self.states: list[Any] = [automaton.start()]
        self.numbers = {self.states[0]: 0}
        self.steps = PairIndex()
        self.target = ints(64)
        self.cost = doubles(64)

    def step(self, state: int, label: int) -> int:
        """An index into `target` (-1 where the label is barred) and `cost`."""
        step = self.steps.find(state, label)
        return step if step >= 0 else self._learn(state, label)

    def _learn(self, state: int, label: int) -> int:
        step = self.steps.add(state, label)
        if step == len(self.target):
            self.target = more_ints(self.target, 2 * step)
            self.cost = more_doubles(self.cost, 2 * step)
        self.target[step] = -1
        found = self.automaton.step(self.states[state], label)
        if found is not None:
            if found[0] not in self.numbers:
                self.numbers[found[0]] = len(self.states)
                self.states.append(found[0])
            self.target[step] = self.numbers[found[0]]
            self.cost[step] = found[1]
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

    def final(self, state: int) -> float:
        return self.automaton.final(self.states[state])
