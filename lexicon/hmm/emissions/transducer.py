"""The lexicon FST: one state, and a `word:tag` loop of cost -ln P(word | tag) for each row."""

from lexicon.automata.arcs import Arcs
from lexicon.automata.files import fst_file, number_symbols
from lexicon.base.symbols import escape
from lexicon.hmm.emissions.frequencies import Table, labels_of


def compile_lexicon(table: Table) -> bytes:
    words = number_symbols([word for word, row in table.items() if any(row.values())])
    labels = number_symbols(labels_of(table))
    arcs = Arcs()
    arcs.add_state(final=0.0)
    for word, number in words.items():
        arcs.add_loops(number, table.get(word, {}), labels)
    return fst_file(arcs, words, labels, sort=True)


def compile_costs(costs: Table, final: float) -> bytes:
    """An FST of the same shape, from costs that need not be those of probabilities."""
    inputs = number_symbols(costs)
    outputs = number_symbols(map(escape, labels_of(costs)))
    arcs = Arcs()
    arcs.add_state(final)
    for symbol, row in sorted(costs.items()):
        for label, cost in row.items():
            arcs.add_arc(inputs[symbol], outputs[escape(label)], cost, 0)
    return fst_file(arcs, inputs, outputs, sort=True)
