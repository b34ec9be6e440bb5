"""The LM FST, in OpenGrm's layout.

Each history is a state, with an arc for each tag seen after it and an epsilon arc to the history
one shorter. `<s>` is the start state, and `</s>` is the final weight.
"""

from itertools import chain

from lexicon.automata.arcs import Arcs
from lexicon.automata.files import fst_file, number_symbols
from lexicon.base.costs import NEVER
from lexicon.base.symbols import END, START
from lexicon.hmm.ngram.backoff import BackoffModel
from lexicon.hmm.ngram.counts import Ngram


def compile_acceptor(model: BackoffModel) -> bytes:
    states = {history: state for state, history in enumerate(sorted(model.costs))}
    labels = number_symbols(set(chain.from_iterable(model.costs.values())) - {END})

    def state_of(history: Ngram) -> int:
        while history not in states:
            history = model.parents.get(history) or history[1:]  # `parent`, with no call in this hot loop
        return states[history]

    arcs = Arcs()
    for history in states:
        costs = model.costs[history]
        arcs.add_state(costs.get(END, NEVER))
        if history in model.backoff:
            arcs.add_arc(0, 0, model.backoff[history], state_of(model.parent(history)))
        for symbol in sorted(costs):
            if symbol != END and costs[symbol] < NEVER:
                label = labels[symbol]
                arcs.add_arc(label, label, costs[symbol], state_of((*history, symbol)))
    return fst_file(arcs, labels, labels, state_of((START,)))
