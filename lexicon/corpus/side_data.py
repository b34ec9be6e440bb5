"""What a trainer may be given beside its corpus."""

from typing import NamedTuple

from lexicon.corpus.silver import NO_SILVER, Silver

DEFAULT_ENCODER = "FacebookAI/xlm-roberta-base"


class ClassTable(NamedTuple):
    classes: dict[str, str]
    # Whether each class is a path down a binary tree, so that its beginnings are classes too.
    are_paths: bool
    name: str = ""


class SideData(NamedTuple):
    # The FST file of all the dictionaries, or nothing.
    dictionary: bytes = b""
    classes: tuple[ClassTable, ...] = ()
    silver: Silver = NO_SILVER
    # A name on the Hugging Face hub, or a folder. None stands for the default.
    encoder: str | None = None


NO_SIDE_DATA = SideData()
