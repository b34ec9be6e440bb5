"""How hard a search prunes."""

from collections.abc import Iterable

from lexicon.base.costs import NEVER
from lexicon.base.symbols import JOINT
from lexicon.base.typed import NamedTuple

ANY_WIDTH = 1 << 30
FEW_TAGS = 64


class Pruning(NamedTuple):
    # Drop a state that costs this much more than the best at its position.
    beam: float = NEVER
    # Keep this many states at each position.
    width: int = ANY_WIDTH


EXACT = Pruning()


def are_few(tags: Iterable[str], fields: tuple[str, ...]) -> bool:
    """Whether a narrow beam will do. Joint tags that differ only in a later part need no wider one."""
    return len({tag.partition(JOINT)[0] if len(fields) > 1 else tag for tag in tags}) <= FEW_TAGS
