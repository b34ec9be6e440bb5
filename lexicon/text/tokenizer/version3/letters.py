"""Where each letter of a script without spaces tends to stand in a word. This helps to find new words."""

from collections import Counter, defaultdict

from lexicon.base.ranking import ranked
from lexicon.text.tokenizer.learnt.characters import script_of
from lexicon.text.tokenizer.learnt.hashing import hash_text
from lexicon.text.tokenizer.learnt.vocabulary import Vocabulary

# A share is rounded to one of this many levels.
LEVELS = 4


def letter_classes(vocabulary: Vocabulary) -> dict[str, tuple[int, int, int]]:
    """For each such letter: how often it begins a word, how often it ends one, and its words' commonest tag.

    Each word counts once, however common it is, because new words are more like the rare ones.
    """
    scripts = vocabulary.orthography.unspaced_scripts
    if not scripts:
        return {}
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    first, last = Counter[str](), Counter[str]()
    for form, (tag, _) in vocabulary.classes.items():
        first[form[0]] += 1
        last[form[-1]] += 1
        for letter in form:
            tags[letter][tag] += 1
    return {
        letter: (
            _level(first[letter], counts.total()),
            _level(last[letter], counts.total()),
            hash_text(ranked(counts)[0]),
        )
        for letter, counts in tags.items()
        if script_of(letter) in scripts
    }


def _level(count: int, total: int) -> int:
    """The share, smoothed towards a half, as a number from 1 to LEVELS."""
    return 1 + LEVELS * (2 * count + 1) // (2 * total + 2)
