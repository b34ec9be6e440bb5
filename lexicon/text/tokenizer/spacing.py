"""Where the spaces usually are, for tokens that have lost theirs."""

import re
from itertools import pairwise

from lexicon.text.tokenizer.version1.wordlists import CLITIC

_OPENERS = frozenset("([{“‘«")
_CLOSERS = frozenset(")]}”’».!?…。！？।؟,;:")


def usual_spacing(tokens: list[str]) -> list[bool]:
    """Whether a space follows each token."""
    touching = [
        token in _OPENERS or _CLOSERS.issuperset(following) or re.fullmatch(CLITIC, following) is not None
        for token, following in pairwise(tokens)
    ]
    return [*(not touches for touches in touching), True]
