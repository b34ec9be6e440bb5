# cython: boundscheck=False, initializedcheck=False
"""A linear classifier over hashed features, and its training."""

from __future__ import annotations

import math
from array import array
from random import Random

from lexicon.base.arrays import doubles, ints

SLOT_BITS = 20
SLOTS = 1 << SLOT_BITS
# The most features that one option can have. It must be a power of 2.
MOST_FEATURES = 64
# Feature templates are numbered below this.
TEMPLATES = 1024
# Weights are stored as whole multiples of one over this, so that every machine sums them alike.
SCALE = 256
LARGEST_WEIGHT = 127.0  # so that it fits 16 bits
EPOCHS = 12
LEARNING_RATE = 0.1
MARGIN = 1.0


class Classifier:
    """Chooses among options. Each option has features, and the one whose weights sum highest wins.

    For each option, call `begin` and `add` to give its features, and then `end_option`. Then call `choose`. A
    feature is hashed to a *slot* in the table of weights.
    """

    def __init__(self, weights: array[int]) -> None:
        if len(weights) != SLOTS:
            raise ValueError("the table of weights has the wrong size")
        self.weights = weights
        self.slots = ints(MOST_FEATURES)
        self.feature_count = 0
        self.next_template = 0
        # In training, each template's name by its number.
        self.names: list[str] | None = None
        self.options = 0
        self.best = 0
        self.best_score = 0

    def begin(self, first_template: int) -> None:
        """Start a group of features. Its templates get consecutive numbers as they are added."""
        self.next_template = first_template

    def add(self, name: str, a: int, b: int) -> None:
        """Add the next template's feature, whose two values are under 2^31."""
        if self.names is not None and self.names[self.next_template] is not name:
            self._record(name)
        value = (a * 1327217885 + b * 889516851 + self.next_template * 1640531527) & 0x7FFFFFFF
        value = (value ^ (value >> 15)) * 739982445 & 0x7FFFFFFF
        self.slots[self.feature_count & (MOST_FEATURES - 1)] = value >> (31 - SLOT_BITS)
        self.feature_count += 1
        self.next_template += 1

    def _record(self, name: str) -> None:
        assert self.names is not None
        if self.names[self.next_template] not in ("", name):
            raise ValueError(f"the features {self.names[self.next_template]} and {name} have the same number")
        self.names[self.next_template] = name

    def take_score(self) -> int:
        """Return the sum of the weights of the features added so far, and clear them."""
        score = 0
        for k in range(min(self.feature_count, MOST_FEATURES)):
            score += self.weights[self.slots[k]]
        self.feature_count = 0
        return score

    def end_option(self, bias: int) -> None:
        score = bias + self.take_score()
        if not self.options or score > self.best_score:
            self.best = self.options
            self.best_score = score
        self.options += 1

    def choose(self, answer: int) -> int:
        """Return the index of the best option; the first, if there is a tie. Only training uses `answer`."""
        self.options = 0
        return self.best


class ClassifierTrainer(Classifier):
    """Takes the classifier's place in training: it records each choice with its right answer.

    Choice c has the options from `first_option[c]`, and option o has the slots from `first_slot[o]`.
    """

    def __init__(self) -> None:
        Classifier.__init__(self, array("h", [0]) * SLOTS)
        self.names = [""] * TEMPLATES
        self.kept = array("i")
        self.first_slot = array("i", [0])
        self.first_option = array("i", [0])
        self.answers = array("i")

    def end_option(self, bias: int) -> None:
        if self.feature_count > MOST_FEATURES:
            raise ValueError(f"an option has {self.feature_count} features; raise MOST_FEATURES")
        self.kept.frombytes(bytes(self.slots[: self.feature_count]))
        self.first_slot.append(len(self.kept))
        self.feature_count = 0

    def choose(self, answer: int) -> int:
        """An `answer` of -1 means that no option is right, so the choice is not learnt from."""
        self.first_option.append(len(self.first_slot) - 1)
        self.answers.append(answer)
        return max(answer, 0)

    def learn(self) -> array[int]:
        descent = _Descent(self.kept + ints(1), self.first_slot, self.first_option)
        order = [choice for choice, answer in enumerate(self.answers) if answer >= 0]
        shuffle = Random(0).shuffle
        for _ in range(EPOCHS):
            shuffle(order)
            for choice in order:
                descent.step(choice, self.answers[choice])
        return descent.averaged()


class _Descent:
    """AdaGrad (Duchi et al. 2011) on the hinge loss, which leaves most weights at 0.

    The weights that it gives are the mean over all steps: `weights` less `lag` over the number of steps.
    """

    def __init__(self, slots: array[int], first_slot: array[int], first_option: array[int]) -> None:
        self.slots = slots
        self.first_slot = first_slot
        self.first_option = first_option
        self.weights = doubles(SLOTS)
        self.lag = doubles(SLOTS)
        self.updates = doubles(SLOTS)
        self.steps = 0

    def step(self, choice: int, answer: int) -> None:
        """loss = max(0, MARGIN + the best wrong option's score - the right one's)"""
        self.steps += 1
        right = self.first_option[choice] + answer
        rival = -1
        rival_score = 0.0
        for option in range(self.first_option[choice], self.first_option[choice + 1]):
            if option != right:
                score = self._score(option)
                if rival < 0 or score > rival_score:
                    rival = option
                    rival_score = score
        if rival >= 0 and self._score(right) < rival_score + MARGIN:
            self._update(right, LEARNING_RATE)
            self._update(rival, -LEARNING_RATE)

    def _score(self, option: int) -> float:
        score = 0.0
        for k in range(self.first_slot[option], self.first_slot[option + 1]):
            score += self.weights[self.slots[k]]
        return score

    def _update(self, option: int, rate: float) -> None:
        for k in range(self.first_slot[option], self.first_slot[option + 1]):
            slot = self.slots[k]
            self.updates[slot] += 1
            change = rate / math.sqrt(self.updates[slot])
            self.weights[slot] += change
            self.lag[slot] += change * (self.steps - 1)

    def averaged(self) -> array[int]:
        weights = array("h", [0]) * SLOTS
        view = weights
        for slot in range(SLOTS):
            if self.updates[slot]:
                mean = self.weights[slot] - self.lag[slot] / self.steps
                view[slot] = round(SCALE * max(-LARGEST_WEIGHT, min(mean, LARGEST_WEIGHT)))
        return weights
