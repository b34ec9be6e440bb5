"""The lexicon FST: one state, and a `word:tag` loop of cost -ln P(word | tag) for each row."""

from lexicon.automata.build import compiled, number_symbols, serialize, with_symbols
from lexicon.automata.listing import Listing
from lexicon.hmm.emissions.frequencies import Table, labels_of


def compile_lexicon(table: Table) -> bytes:
    words = number_symbols([word for word, row in table.items() if any(row.values())])
    labels = number_symbols(labels_of(table))
    listing = Listing(digits=12)
    for word, number in words.items():
        listing.add_loops(number, table.get(word, {}), labels)
    listing.add_final(0, 0.0)
    return serialize(with_symbols(compiled(listing).arcsort("ilabel"), words, labels))
