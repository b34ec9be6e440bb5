"""A way out for `--valid-chunks` when a word was only ever seen in the middle of a chunk."""

from lexicon.base.chunks import OUTSIDE, split_tag
from lexicon.base.labels import LabelSet
from lexicon.search.candidates import Candidates, Revised

# So dear that a path of the model's own candidates wins whenever there is one.
LAST_RESORT = 1000.0


class ChunkOpeners(Revised):
    """Beside each chunk tag, offers one that is valid anywhere: its type's S- or B-, or else O."""

    def __init__(self, source: Candidates, labels: LabelSet) -> None:
        super().__init__(source)
        numbers = {split_tag(tag): number for tag, number in labels.tag_numbers.items()}
        alone = "S" if any(role == "E" for role, _ in numbers) else "B"
        self.substitutes = []
        for tag in labels.tag_of:
            number = numbers.get((alone, split_tag(labels.tags[tag])[1]), numbers.get((OUTSIDE, ""), tag))
            self.substitutes.append(labels.stand_ins[number][0])

    def revise(self, position: int, offered: list[tuple[int, float]]) -> list[tuple[int, float]]:
        costs = dict(offered)
        for label, cost in offered:
            costs.setdefault(self.substitutes[label], cost + LAST_RESORT)
        return list(costs.items())
