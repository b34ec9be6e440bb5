"""The running text behind a treebank, with an empty line between paragraphs: raw_text.py FILE"""

import sys

from more_itertools import split_before

from lexicon.streams.reader import Reader
from lexicon.streams.treebank import read_treebank

sentences = read_treebank(Reader(sys.argv[1:]), "running text")
for paragraph in split_before(sentences, lambda sentence: sentence.begins_paragraph):
    tokens = [token for sentence in paragraph for token in sentence.tokens]
    print(
        "".join(token.form + " " if token.space_after else token.form for token in tokens).strip(), end="\n\n"
    )
