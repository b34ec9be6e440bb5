"""The cost (-ln p) of a sentence, summed over its paths by the forward algorithm."""

from collections import defaultdict
from collections.abc import Callable
from math import exp, inf, log

from lexicon.automata.flat import FlatFst
from lexicon.base.costs import NEVER
from lexicon.base.symbols import bare_tag, nfc, unescape
from lexicon.io.cursor import Cursor
from lexicon.io.layout import Layout
from lexicon.search.candidates import Candidates
from lexicon.search.lattice import Lattice
from lexicon.search.machine import Machine, read_machine
from lexicon.search.pruning import EXACT

SentenceCost = Callable[[Cursor], float]
# `exp` overflows soon after this.
LARGEST_EXPONENT = 700


def total_cost(machine: Machine, candidates: Candidates) -> SentenceCost:
    """Of all the paths through the candidates."""
    lattice = Lattice(machine, None, summing=True, keep_edges=False)

    def cost(cursor: Cursor) -> float:
        candidates.read(cursor)
        return lattice.build(candidates, *EXACT)

    return cost


def conditional_cost(machine: Machine, some: Candidates, every: Candidates) -> SentenceCost:
    """Of the paths through some candidates, as a share of those through all."""
    part, whole = total_cost(machine, some), total_cost(machine, every)
    return lambda cursor: max(part(cursor) - whole(cursor), 0.0)


class _TagLabels(Candidates):
    """Each label of the row's tag, at no cost."""

    def __init__(self, symbols: list[str], layout: Layout) -> None:
        super().__init__(len(symbols))
        self.layout = layout
        self.by_tag = defaultdict(list)
        for label, symbol in enumerate(symbols):
            for name in {unescape(symbol), bare_tag(unescape(symbol))}:
                self.by_tag[name].append((label, 0.0))

    def prepare(self, cursor: Cursor) -> None:
        self.tags = [nfc(self.layout.tag_of(row)) for row in cursor.rows()]

    def offer(self, position: int) -> list[tuple[int, float]]:
        return self.by_tag.get(self.tags[position], [])


def lm_cost(lm: FlatFst, layout: Layout) -> SentenceCost:
    """-ln P(tags), under the LM alone."""
    symbols = [symbol for number, symbol in lm.inputs.names().items() if number]
    return total_cost(read_machine(lm, symbols), _TagLabels(symbols, layout))


class Totals:
    """The costs of a text's sentences, summed."""

    def __init__(self) -> None:
        self.sentences = self.tokens = self.impossible = 0
        self.cost = 0.0

    def add(self, cost: float, tokens: int) -> None:
        self.sentences += 1
        self.tokens += tokens
        self.impossible += cost == NEVER
        self.cost += cost

    @property
    def log10_probability(self) -> float:
        return 0.0 - self.cost / log(10)

    @property
    def perplexity(self) -> float:
        """The end of a sentence is predicted too, so it counts as an event."""
        mean = self.cost / (self.tokens + self.sentences)
        return exp(mean) if mean < LARGEST_EXPONENT else inf
