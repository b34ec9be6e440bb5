"""The lexicon FST: one state, and a `word:tag` loop of cost -ln P(word | tag) for each row."""

from math import log

import pynini

from lexicon.automata.build import new_fst, number_symbols, serialize, with_symbols
from lexicon.emissions.probabilities import Table


def compile_lexicon(table: Table) -> bytes:
    words = number_symbols(word for (word, _), probability in table.items() if probability > 0)
    labels = number_symbols(label for _, label in table)
    fst = new_fst(1)
    fst.set_final(0)
    for (word, label), probability in table.items():
        if probability > 0:
            fst.add_arc(0, pynini.Arc(words[word], labels[label], 0.0 - log(probability), 0))
    return serialize(with_symbols(fst.arcsort("ilabel"), words, labels))
