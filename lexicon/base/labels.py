"""A model's labels, which the search works in, and the tags that they are printed as."""

from functools import cached_property

from lexicon.base.symbols import bare_tag, plain_label


class LabelSet:
    """A label is known by its place in `names`, and a tag by its place in `tags`, which is sorted."""

    def __init__(self, names: list[str]) -> None:
        self.names = names
        # Each label's tag, by name and then by number.
        self.tag_names = list(map(bare_tag, names))
        self.tags = sorted(set(self.tag_names))
        self.tag_numbers = {tag: number for number, tag in enumerate(self.tags)}
        self.tag_of = [self.tag_numbers[tag] for tag in self.tag_names]

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def stand_ins(self) -> list[list[int]]:
        """For each tag, the labels to use on a word that was never offered it."""
        by_tag: list[list[int]] = [[] for _ in self.tags]
        for label, tag in enumerate(self.tag_of):
            by_tag[tag].append(label)
        return [
            [label for label in labels if self.names[label] == plain_label(tag)] or labels
            for tag, labels in zip(self.tags, by_tag)
        ]
