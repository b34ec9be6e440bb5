"""The tokeniser that is learnt from a treebank.

Text is first cut into *atoms*, the smallest pieces that can be a token. A linear classifier then makes three
kinds of decision, from left to right: whether a token ends at each gap between atoms, whether a sentence
ends after each token, and which words each token stands for.
"""
