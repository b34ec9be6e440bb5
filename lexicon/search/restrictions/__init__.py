"""Limits and biases on the search: allowed tags, gazetteers and grammars."""

from collections.abc import Callable

from lexicon.io.cursor import Cursor

# For each token of a sentence, the numbers of the tags that it may have; none for any.
Permitted = Callable[[Cursor], list[frozenset[int]]]
