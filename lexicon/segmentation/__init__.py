"""Running text to sentences of tokens: the streaming loop, and the rules that need no model."""
