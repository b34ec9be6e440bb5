"""What lies before and after tagging: the learnt tokeniser, the lemmatiser, and spans."""
