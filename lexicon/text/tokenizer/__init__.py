"""Running text to sentences of tokens, by the built-in rules or by a model that is learnt from a treebank."""
