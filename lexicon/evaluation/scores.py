"""Gold tags against predicted ones: accuracy, and precision and recall by tag and by chunk type."""

from collections import Counter
from operator import itemgetter
from typing import NamedTuple

from lexicon.evaluation.chunks import OUTSIDE, ChunkFinder, are_chunk_tags

Pairs = Counter[tuple[str, str]]
SLICE = 50_000


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0


class Tally(NamedTuple):
    gold: int
    found: int
    correct: int

    @property
    def precision(self) -> float:
        return percent(self.correct, self.found)

    @property
    def recall(self) -> float:
        return percent(self.correct, self.gold)

    @property
    def f1(self) -> float:
        both = self.precision + self.recall
        return 2 * self.precision * self.recall / both if both else 0.0


def _tallies(gold: Counter[str], found: Counter[str], correct: Counter[str]) -> dict[str, Tally]:
    return {name: Tally(gold[name], found[name], correct[name]) for name in sorted(gold | found)}


def overall(tallies: dict[str, Tally]) -> Tally:
    return Tally(*(sum(tally[field] for tally in tallies.values()) for field in range(3)))


def count_pairs(gold: list[str], predicted: list[str]) -> Pairs:
    """Both lists have an empty tag between sentences, here and below."""
    pairs = Counter(zip(gold, predicted))
    del pairs["", ""]
    return pairs


def tag_tallies(pairs: Pairs) -> dict[str, Tally]:
    gold, found, correct = Counter[str](), Counter[str](), Counter[str]()
    for (truth, guess), count in pairs.items():
        gold[truth] += count
        found[guess] += count
        correct[truth] += count * (truth == guess)
    return _tallies(gold, found, correct)


def has_chunks(pairs: Pairs) -> bool:
    gold = {truth for truth, _ in pairs}
    return are_chunk_tags({guess for _, guess in pairs} if gold == {OUTSIDE} else gold)


def chunk_tallies(gold: list[str], predicted: list[str], scheme: str | None = None) -> dict[str, Tally]:
    finder = ChunkFinder(scheme)
    counts = Counter[str](), Counter[str](), Counter[str]()
    begin = 0
    while begin < len(gold):
        end = begin + SLICE
        while end < len(gold) and gold[end]:
            end += 1
        truth, found = set(finder.chunks(gold[begin:end])), set(finder.chunks(predicted[begin:end]))
        for counter, chunks in zip(counts, (truth, found, truth & found)):
            counter.update(map(itemgetter(2), chunks))
        begin = end
    return _tallies(*counts)
