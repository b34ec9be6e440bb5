"""The options that decide which features a model has."""

from typing import NamedTuple

from lexicon.corpus.side_data import NO_SIDE_DATA, SideData


class FeatureSettings(NamedTuple):
    # A built-in set's name, or a file.
    templates: str = "ratnaparkhi"
    # A word seen fewer times than this is rare.
    rare_threshold: int = 20
    # A feature seen fewer times than this is dropped.
    feature_threshold: int = 1
    side: SideData = NO_SIDE_DATA
