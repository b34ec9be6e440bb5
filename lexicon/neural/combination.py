"""How the network's scores and the CRF's are added up. The result is itself a linear-chain CRF."""

from collections import Counter
from typing import NamedTuple

from lexicon.tags.chunks import are_bare_types, are_chunk_tags


class Combination(NamedTuple):
    """score = network * the network's score + crf * the CRF's score, less `outside_penalty` for the tag O."""

    network: float
    crf: float
    outside_penalty: float


# Both were chosen on dev data. The weights sum to less than 1 because both models are overconfident, which
# changes the probabilities but not the best path.
_FOR_TAGS = Combination(network=0.35, crf=0.1, outside_penalty=0.0)
# The CRF is better at remembering the phrases that it has seen. Both models miss new names more often than
# they invent them, so O is penalised.
_FOR_CHUNKS = Combination(network=0.28, crf=0.28, outside_penalty=0.56)


def choose_combination(tags: Counter[str]) -> Combination:
    return _FOR_CHUNKS if are_chunk_tags(tags) or are_bare_types(tags) else _FOR_TAGS
