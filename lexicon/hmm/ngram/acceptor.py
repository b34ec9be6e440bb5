"""The LM FST, in OpenGrm's layout.

Each history is a state, with an arc for each tag seen after it and an epsilon arc to the history
one shorter. `<s>` is the start state, and `</s>` is the final weight.
"""

import pynini

from lexicon.automata.build import new_fst, number_symbols, serialize, with_symbols
from lexicon.base.costs import NEVER
from lexicon.base.symbols import END, START
from lexicon.hmm.ngram.backoff import BackoffModel
from lexicon.hmm.ngram.counts import Ngram


def compile_acceptor(model: BackoffModel) -> bytes:
    states = {history: state for state, history in enumerate(sorted(model.costs))}
    labels = number_symbols({symbol for following in model.costs.values() for symbol in following} - {END})

    def state_of(history: Ngram) -> int:
        while history not in states:
            history = model.parent(history)
        return states[history]

    fst = new_fst(len(states), state_of((START,)))
    for history, state in states.items():
        if history in model.backoff:
            fst.add_arc(state, pynini.Arc(0, 0, model.backoff[history], state_of(model.parent(history))))
        for symbol, cost in sorted(model.costs[history].items()):
            if symbol == END:
                fst.set_final(state, cost)
            elif cost < NEVER:
                label = labels[symbol]
                fst.add_arc(state, pynini.Arc(label, label, cost, state_of((*history, symbol))))
    return serialize(with_symbols(fst, labels, labels))
