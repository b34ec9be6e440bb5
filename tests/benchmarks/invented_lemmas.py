"""Reads the rows of `lemmatize`, and prints how many of each 1,000 English words got a lemma that is no word.

The word lists are in Debian's packages wamerican-large and wbritish-large.
"""

import sys
from pathlib import Path

english = set()
for variety in "american", "british":
    english.update(Path(f"/usr/share/dict/{variety}-english-large").read_text("utf-8").lower().split())

words = invented = 0
for line in sys.stdin:
    columns = line.rstrip("\n").lower().split("\t")
    if columns[0].isalpha() and columns[0] in english:
        words += 1
        invented += columns[-1] not in english
print(f"{1000 * invented / words:.2f}")
