"""The running text behind a treebank, with an empty line between paragraphs: raw_text.py FILE"""

import sys

from more_itertools import split_before

from lexicon.corpus.treebank import treebank_sentences
from lexicon.io.files import InputFile
from lexicon.rows.reader import Reader

sentences = treebank_sentences(Reader(list(map(InputFile, sys.argv[1:] or ["-"]))).batches(), "running text")
for paragraph in split_before(sentences, lambda sentence: sentence.begins_paragraph):
    tokens = [token for sentence in paragraph for token in sentence.tokens]
    print(
        "".join(token.form + " " if token.space_after else token.form for token in tokens).strip(), end="\n\n"
    )
