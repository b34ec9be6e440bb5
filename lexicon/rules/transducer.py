"""Transformations on tags alone, composed into one transducer (Roche and Schabes 1995)."""

import pynini

from lexicon.automata.build import new_fst, serialize, with_symbols
from lexicon.automata.files import number_symbols
from lexicon.base.errors import LexiconError
from lexicon.base.symbols import escape
from lexicon.rules.syntax import EDGES, Condition, literal
from lexicon.rules.transformations import Transformation

# Summed over the compositions, since each takes time by its size.
MOST_ARCS = 2_000_000
MOST_WINDOW = 6


class _Alphabet:
    """The tags, and two marks that stand for the edges while the rules run."""

    def __init__(self, tags: list[str]) -> None:
        self.numbers = number_symbols(map(escape, tags))
        self.edges = [len(self.numbers), len(self.numbers) + 1]
        self.everything = set(range(1, len(self.numbers) + 2))

    def label(self, value: str) -> int:
        return self.edges[EDGES.index(value)] if value in EDGES else self.numbers[escape(literal(value))]


def _path(steps: list[list[tuple[int, int]]]) -> pynini.Fst:
    fst = new_fst(len(steps) + 1)
    for state, arcs in enumerate(steps):
        for before, after in arcs:
            fst.add_arc(state, pynini.Arc(before, after, 0.0, state + 1))
    return fst.set_final(len(steps))


def _window(labels: list[set[int]]) -> pynini.Fst:
    return _path([[(label, label) for label in sorted(choices)] for choices in labels])


def _context(conditions: list[Condition], offsets: range, alphabet: _Alphabet) -> pynini.Fst:
    """The strings over these offsets that meet every condition."""
    anything = _window([alphabet.everything for _ in offsets])
    for condition in conditions:
        value = {alphabet.label(condition.value)}
        places = range(condition.first, condition.last + 1)
        found = pynini.union(
            *[_window([value if k == at else alphabet.everything for k in offsets]) for at in places]
        )
        anything = (pynini.difference if condition.negated else pynini.intersect)(anything, found.optimize())
    return anything.optimize()


def _rewrite(rule: Transformation, alphabet: _Alphabet) -> pynini.Fst:
    left = [condition for condition in rule.conditions if condition.last < 0]
    right = [condition for condition in rule.conditions if condition.first > 0]
    before = _context(left, range(min([0] + [condition.first for condition in left]), 0), alphabet)
    after = _context(right, range(1, max([0] + [condition.last for condition in right]) + 1), alphabet)
    change = _path([[(alphabet.numbers[escape(rule.old)], alphabet.numbers[escape(rule.new)])]])
    sigma_star = _window([alphabet.everything]).closure().optimize()
    if not (before.num_states() and after.num_states()):
        return sigma_star
    return pynini.cdrewrite(change, before, after, sigma_star, direction="sim")


def compile_transformations(rules: list[Transformation], tags: list[str], name: str) -> bytes:
    named = {literal(tag) for rule in rules for tag in rule.tags() if tag not in EDGES}
    alphabet = _Alphabet([*tags, *named])
    conditions = [(rule, condition) for rule in rules for condition in rule.conditions]
    for rule, condition in conditions:
        if condition.subject != "tag" or condition.first <= 0 <= condition.last:
            raise LexiconError(
                f"{name}: '{rule}' reads more than its neighbours' tags; use apply-rules for it"
            )
        if max(-condition.first, condition.last) > MOST_WINDOW:
            raise LexiconError(f"{name}: '{rule}' looks too far for one transducer; use apply-rules for it")
    reach = max((max(-condition.first, condition.last) for _, condition in conditions), default=0)
    start, end = ([[(0, edge)]] * reach for edge in alphabet.edges)
    pad = (
        _path(start) + _window([alphabet.everything - set(alphabet.edges)]).closure() + _path(end)
    ).optimize()
    fst = pad
    arcs = 0
    for number, rule in enumerate(rules, 1):
        fst = pynini.compose(fst, _rewrite(rule, alphabet))
        arcs += sum(map(fst.num_arcs, fst.states()))
        if arcs > MOST_ARCS:
            advice = "compile fewer rules, or use apply-rules"
            raise LexiconError(f"{name}: the transducer grows too large at rule {number}; {advice}")
        fst.optimize()
    fst = pynini.compose(fst, pynini.invert(pad)).optimize().arcsort("ilabel")
    return serialize(with_symbols(fst, alphabet.numbers, alphabet.numbers))
