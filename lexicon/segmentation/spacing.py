"""Where the spaces usually are, for tokens that have lost theirs."""

import re
from itertools import pairwise

_OPENERS = frozenset("([{“‘«")
_CLOSERS = frozenset(")]}”’».!?…。！？।؟,;:")
_CLITIC = r"(?i:n['’]t|['’](?:s|m|d|re|ve|ll))"


def usual_spacing(tokens: list[str]) -> list[bool]:
    """Whether a space follows each token."""
    touching = [
        token in _OPENERS or _CLOSERS.issuperset(following) or re.fullmatch(_CLITIC, following) is not None
        for token, following in pairwise(tokens)
    ]
    return [*(not touches for touches in touching), True]
