"""Annotates the JSON Lines on stdin through the Python API, and counts the words: annotate_texts.py MODEL"""

import json
import sys

import lexicon

texts = (json.loads(line)["text"] for line in sys.stdin)
documents = lexicon.load(sys.argv[1]).annotate_texts(texts)
print(sum(len(words) for sentences in documents for words in sentences))
