"""How a log-linear model is trained, and the defaults of each kind."""

from typing import NamedTuple


class FeatureSettings(NamedTuple):
    # A built-in set's name, or a file.
    templates: str = "ratnaparkhi"
    # A word seen fewer times than this is rare.
    rare_threshold: int = 20
    # A feature seen fewer times than this is dropped.
    feature_threshold: int = 1


class Settings(NamedTuple):
    features: FeatureSettings
    # The penalty is l2 / 2 times each weight squared.
    l2: float
    iterations: int
    # Whether it is a CRF, with transition weights and one normaliser for the sentence.
    chain: bool = False
    # What each wrong label gains in training.
    margin: float = 0.0


CRF = Settings(FeatureSettings("rich"), l2=1.5, iterations=50, chain=True, margin=3.0)
MAXENT = Settings(FeatureSettings(), l2=0.1, iterations=80)
