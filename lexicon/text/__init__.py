"""The steps before and after tagging: the tokeniser, the lemmatiser, and spans."""
