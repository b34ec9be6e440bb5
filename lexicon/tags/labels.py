"""A model's labels, which the search works in, and the tags that they are printed as."""

from functools import cached_property

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import JOINT, bare_tag, plain_label


class LabelSet:
    """A label is known by its place in `names`, and a tag by its place in `tags`, which is sorted."""

    def __init__(self, names: list[str], fields: tuple[str, ...] = ()) -> None:
        """`fields` names what the tags are. With several, each tag is joint, and has a part for each."""
        self.names = names
        self.fields = fields
        self.parts = max(len(fields), 1)
        # Each label's tag, by name and then by number.
        self.tag_names = list(map(bare_tag, names))
        self.tags = sorted(set(self.tag_names))
        self.tag_numbers = {tag: number for number, tag in enumerate(self.tags)}
        self.tag_of = [self.tag_numbers[tag] for tag in self.tag_names]

    def __len__(self) -> int:
        return len(self.names)

    def split(self, tag: str) -> list[str]:
        """The columns that a tag is printed as."""
        parts = tag.split(JOINT) if self.parts > 1 else [tag]
        if len(parts) != self.parts:
            raise LexiconError(
                f"the tag {quoted(tag)} has {len(parts)} parts, and the model's tags have one for each of "
                f"{', '.join(self.fields)}; mend it, or the fields in manifest.tsv"
            )
        return parts

    @cached_property
    def has_chunks(self) -> bool:
        """Whether most tags are chunk tags. A model does not know how rare its strays were."""
        from lexicon.tags.chunks import are_chunk_tags

        return are_chunk_tags(dict.fromkeys(self.tags, 1), most_strays=0.5)

    def column_names(self, name: str) -> list[str]:
        """What a header row calls those columns."""
        return [f"{name}_{field}" for field in self.fields] if self.parts > 1 else [name]

    @cached_property
    def meanings(self) -> dict[str, frozenset[int]]:
        """Maps a name to the tags that it selects: that tag, or all the joint tags with that part."""
        found: dict[str, set[int]] = {}
        for number, tag in enumerate(self.tags):
            for name in {tag, *self.split(tag)}:
                found.setdefault(name, set()).add(number)
        return {name: frozenset(numbers) for name, numbers in found.items()}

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
