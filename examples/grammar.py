"""Write an acceptor for `tag --grammar`, of tag sequences with a plural noun: grammar.py MODEL FILE"""

import sys

import pynini

import lexicon

tags = lexicon.load(sys.argv[1]).tags
symbols = pynini.SymbolTable()
for name in ["<eps>", *tags]:
    symbols.add_symbol(name)

with pynini.default_token_type(symbols):
    anything = pynini.union(*tags).closure()
    grammar = (anything + "NNS" + anything).optimize()
grammar.set_input_symbols(symbols).set_output_symbols(symbols).write(sys.argv[2])
