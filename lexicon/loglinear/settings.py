"""How a log-linear model is trained, and the defaults of each kind."""

from typing import NamedTuple

from lexicon.loglinear.class_tables import ClassTable

# With held-out data, training stops this many iterations after the best.
PATIENCE = 10
# The beams within which a new CRF's guide sums. The narrow one is faster, and cost at most 0.02 of accuracy
# on English dev data. With many tags it was tried only beside harder pruning, and lost up to 0.4.
GUIDE_BEAM_FOR_FEW_TAGS = 6.0
GUIDE_BEAM_FOR_MANY_TAGS = 9.0


class FeatureSettings(NamedTuple):
    # A built-in set's name, or a file.
    templates: str = "ratnaparkhi"
    # A word seen fewer times than this is rare.
    rare_threshold: int = 20
    # A feature seen fewer times than this is dropped.
    feature_threshold: int = 1
    classes: tuple[ClassTable, ...] = ()


class Settings(NamedTuple):
    features: FeatureSettings
    # The penalty is l2 / 2 times each weight squared.
    l2: float
    iterations: int
    # Whether it is a CRF, with transition weights and one normaliser for the sentence.
    chain: bool = False


CRF = Settings(FeatureSettings("rich"), l2=1.5, iterations=10, chain=True)
MAXENT = Settings(FeatureSettings(), l2=0.1, iterations=80)


class Rules(NamedTuple):
    """How a CRF prunes and learns."""

    # The grade that a label needs from the guide; with 0, every label is scored.
    least_grade: int
    # How far a label may trail its token's best before transitions count.
    beam: float
    # What a wrong label gains.
    margin: float
    rate: float
    # The share of a token's features that each step goes without.
    dropout: float
    # The label outside chunks, and what that gains on top where it is wrong.
    outside: int = -1
    miss_margin: float = 0.0
