"""A back-off n-gram model, as costs, between its sources (counts, ARPA) and its outputs."""

from typing import NamedTuple

from lexicon.ngram.counts import Level, Ngram

# OpenGrm's cost for a back-off that should never be taken. It is finite, so a path always exists.
NO_BACKOFF = 99.0


class BackoffModel(NamedTuple):
    costs: Level
    backoff: dict[Ngram, float]

    def cost(self, history: Ngram, symbol: str) -> float:
        """-ln P(symbol | history), backing off only where there is no direct entry."""
        spent = 0.0
        while symbol not in self.costs.get(history, ()):
            if not history:
                return float("inf")
            spent += self.backoff.get(history, 0.0)
            history = history[1:]
        return spent + self.costs[history][symbol]
