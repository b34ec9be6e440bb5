"""A way out for `--valid-chunks` when a word was only ever seen in the middle of a chunk."""

from lexicon.search.candidates import Candidates, Revised
from lexicon.tags.chunks import is_inside, outside_among, split_tag
from lexicon.tags.labels import LabelSet

# So dear that a path of the model's own candidates wins whenever there is one.
LAST_RESORT = 1000.0


class ChunkOpeners(Revised):
    """Beside each chunk tag, offers one that is valid anywhere: that of a chunk of one token, or else O."""

    def __init__(self, source: Candidates, labels: LabelSet, scheme: str) -> None:
        super().__init__(source)
        numbers = {split_tag(tag): number for tag, number in labels.tag_numbers.items() if is_inside(tag)}
        alone = {"iobes": "S", "iob2": "B", "ioe2": "E"}.get(scheme, "I")
        self.substitutes = []
        for name, tag in zip(labels.tag_names, labels.tag_of):
            outside = labels.tag_numbers.get(outside_among(labels.tag_numbers), tag)
            number = numbers.get((alone, split_tag(name)[1]), outside) if is_inside(name) else tag
            self.substitutes.append(labels.stand_ins[number][0])

    def revise(self, position: int, offered: list[tuple[int, float]]) -> list[tuple[int, float]]:
        costs = dict(offered)
        for label, cost in offered:
            costs.setdefault(self.substitutes[label], cost + LAST_RESORT)
        return list(costs.items())
