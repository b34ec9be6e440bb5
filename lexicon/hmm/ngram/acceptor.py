"""The LM FST, in OpenGrm's layout.

Each history is a state, with an arc for each tag seen after it and an epsilon arc to the history
one shorter. `<s>` is the start state, and `</s>` is the final weight.
"""

from itertools import chain

from lexicon.automata.build import compiled, number_symbols, serialize, with_symbols
from lexicon.automata.listing import Listing
from lexicon.base.costs import NEVER
from lexicon.base.symbols import END, START
from lexicon.hmm.ngram.backoff import BackoffModel
from lexicon.hmm.ngram.counts import Ngram


def compile_acceptor(model: BackoffModel) -> bytes:
    states = {history: state for state, history in enumerate(sorted(model.costs))}
    labels = number_symbols(set(chain.from_iterable(model.costs.values())) - {END})

    def state_of(history: Ngram) -> int:
        while history not in states:
            history = model.parents.get(history) or history[1:]
        return states[history]

    listing = Listing(digits=17)
    # These two name the start state and the last one, and make neither final.
    listing.add_final(state_of((START,)), NEVER)
    listing.add_final(len(states) - 1, NEVER)
    for history, state in states.items():
        if history in model.backoff:
            listing.add_arc(state, state_of(model.parent(history)), 0, 0, model.backoff[history])
        for symbol, cost in sorted(model.costs[history].items()):
            if symbol == END:
                listing.add_final(state, cost)
            elif cost < NEVER:
                listing.add_arc(state, state_of((*history, symbol)), labels[symbol], labels[symbol], cost)
    return serialize(with_symbols(compiled(listing), labels, labels))
