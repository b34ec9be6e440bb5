"""The lexicon FST: one state, and a `word:tag` loop of cost -ln P(word | tag) for each row."""

from math import log

import pywrapfst

from lexicon.automata.build import number_symbols, serialize, with_symbols
from lexicon.hmm.emissions.frequencies import Table


def compile_lexicon(table: Table) -> bytes:
    words = number_symbols({word for (word, _), p in table.items() if p > 0})
    labels = number_symbols({label for _, label in table})
    # Parsing text is twice as fast as adding arcs one by one.
    compiler = pywrapfst.Compiler()
    arcs = [
        f"0 0 {words[word]} {labels[tag]} {0.0 - log(p):.12g}\n" for (word, tag), p in table.items() if p > 0
    ]
    compiler.write("".join([*arcs, "0\n"]))
    return serialize(with_symbols(compiler.compile().arcsort("ilabel"), words, labels))
