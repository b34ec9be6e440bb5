"""How hard a search prunes."""

from lexicon.base.costs import NEVER
from lexicon.base.typed import NamedTuple

ANY_WIDTH = 1 << 30
# An HMM with no more tags than this has a narrow beam.
FEW_TAGS = 64


class Pruning(NamedTuple):
    # Drop a state that costs this much more than the best at its position.
    beam: float = NEVER
    # Keep this many states at each position.
    width: int = ANY_WIDTH


EXACT = Pruning()
