"""The tokeniser that is learnt from a treebank.

Text is cut into *atoms*, which no token boundary divides. Three linear classifiers then tag, from left to
right: each gap between atoms, as inside a token or not; each token, as a sentence's last or not; and each
token with the words that it stands for.

A saved tokeniser rests on how this package makes atoms, cues and hashes. A change needs a new format.
"""
