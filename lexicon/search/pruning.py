"""How hard a search prunes."""

from typing import NamedTuple

ANY_WIDTH = 1 << 30


class Pruning(NamedTuple):
    # Drop a state that costs this much more than the best at its position.
    beam: float = float("inf")
    # Keep this many states at each position.
    width: int = ANY_WIDTH


EXACT = Pruning()
