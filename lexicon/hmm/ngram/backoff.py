"""A back-off n-gram model, as costs, between its sources (counts, ARPA) and its outputs."""

from collections.abc import Mapping
from typing import NamedTuple

from lexicon.base.costs import NEVER
from lexicon.hmm.ngram.counts import Level, Ngram

# OpenGrm's cost for a back-off that should never be taken. It is finite, so a path always exists.
NO_BACKOFF = 99.0


class BackoffModel(NamedTuple):
    costs: Level
    backoff: dict[Ngram, float]
    # Where a history backs off to, if not to the same one less its first label.
    parents: Mapping[Ngram, Ngram] = {}

    def parent(self, history: Ngram) -> Ngram:
        return self.parents.get(history, history[1:])

    def cost(self, history: Ngram, symbol: str) -> float:
        """-ln P(symbol | history), backing off only where there is no direct entry."""
        spent = 0.0
        while symbol not in self.costs.get(history, ()):
            if not history:
                return NEVER
            spent += self.backoff.get(history, 0.0)
            history = self.parent(history)
        return spent + self.costs[history][symbol]
