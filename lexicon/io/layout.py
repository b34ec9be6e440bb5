"""Which of a row's columns are the token and the tag."""

from collections.abc import Sequence

from lexicon.base.symbols import JOINT
from lexicon.base.typed import NamedTuple

LAST = -1


class Layout(NamedTuple):
    """Indexes into a row's fields, from 0. The columns from the token up to the tag are its *extras*."""

    token: int = 0
    # How many columns the tag takes. They are the last, unless the user has chosen others.
    parts: int = 1
    chosen_tags: tuple[int, ...] = ()
    # Whether the user chose the token column, in which case the diagnostics do not question it.
    token_is_chosen: bool = False
    # A column of sentence IDs, in which each new value starts a sentence.
    sentence: int | None = None
    # The columns that the user chose by name. Every file's header must agree with these.
    names: tuple[tuple[int, str], ...] = ()

    @property
    def tag_columns(self) -> Sequence[int]:
        return self.chosen_tags or range(-self.parts, 0)

    @property
    def tag(self) -> int:
        """The tag's column, for a tag that is not joint."""
        return self.chosen_tags[LAST] if self.chosen_tags else LAST

    def tag_of(self, row: Sequence[str]) -> str:
        if self.parts == 1:
            return row[self.tag] or "_"
        return JOINT.join(self.parts_of(row))

    def parts_of(self, row: Sequence[str]) -> list[str]:
        return [row[column] or "_" for column in self.tag_columns]

    def gold_of(self, row: Sequence[str]) -> str:
        """The gold tag of a row to which a tagger has appended its prediction."""
        return self.tag_of(row if self.chosen_tags else row[: -self.parts])

    def predicted_of(self, row: Sequence[str]) -> str:
        return JOINT.join([part or "_" for part in row[-self.parts :]])

    def extras(self, row: tuple[str, ...]) -> tuple[str, ...]:
        return row[self.token + 1 : min(self.chosen_tags) if self.chosen_tags else -self.parts]

    def after_token(self, row: tuple[str, ...]) -> tuple[str, ...]:
        """The extras of a row that has no tag."""
        return row[self.token + 1 :]

    def selected(self, row: Sequence[str]) -> list[str]:
        """The row with the token first and the tag last, and without the columns outside them."""
        if not self.chosen_tags:
            return list(row[self.token :])
        return [row[self.token], *self.extras(tuple(row)), *self.parts_of(row)]

    def width(self, inputs: int) -> int:
        """The width of a row that ends with the model's `inputs` columns, of which the token is the first."""
        return self.token + inputs

    def has_tag(self, width: int, inputs: int = 1) -> bool:
        """Whether rows of that width have those inputs and a tag."""
        if self.chosen_tags:
            return width >= self.width(inputs) and width > max(self.chosen_tags)
        return width >= self.width(inputs) + self.parts


USUAL = Layout()


def numbered_fields(parts: int) -> tuple[str, ...]:
    """Default names for the parts of a joint tag. A plain tag needs no name."""
    return tuple(f"tag{number}" for number in range(1, parts + 1)) if parts > 1 else ()
