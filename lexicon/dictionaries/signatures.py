"""What the dictionaries say about a word's tag.

A *reading* is an analysis without its lemma. A word's *signature* is its kind, and the numbers of its
readings in each dictionary. Words that have the same signature get the same evidence.
"""

from lexicon.base.folding import plain_letters
from lexicon.base.symbols import nfc
from lexicon.dictionaries.analyses import Dictionaries, tags_of

# The spelling in the one reading of a word that a dictionary lacks.
UNLISTED = "unlisted"
# A reading takes about as much memory as this many scores.
READING_SIZE = 100
# A word's kind, the dictionary's number, how that spells the word, and the pieces of its tags.
Reading = tuple[str, int, str, tuple[str, ...]]
Signature = tuple[str, tuple[tuple[int, ...], ...]]


def reading_features(reading: Reading) -> list[str]:
    """The first tag is mostly the part of speech."""
    kind, source, spelling, tags = reading
    features = [f"word:{kind}:{spelling}", *(f"tag:{tag}" for tag in tags)]
    if tags:
        features += [f"word:{kind}:{spelling}:{tags[0]}", f"tags:{'.'.join(tags)}"]
    return [f"{source + 1}:{feature}" for feature in features]


class Signatures:
    """Numbers each reading when it is first met."""

    def __init__(self, dictionaries: Dictionaries) -> None:
        self.dictionaries = dictionaries
        self.readings: list[Reading] = []
        self.numbers: dict[Reading, int] = {}

    def of(self, word: str, kind: str) -> Signature:
        if not word.isascii():
            word = plain_letters(nfc(word))
        found: list[dict[int, None]] = [{} for _ in range(self.dictionaries.count)]
        for source, spelling, _, rest in self.dictionaries.analyses(word):
            found[source][self._number((kind, source, spelling, tags_of(rest)))] = None
        groups = []
        for source, numbers in enumerate(found):
            groups.append(tuple(numbers) if numbers else (self._number((kind, source, UNLISTED, ())),))
        return kind, tuple(groups)

    def size(self, tags: int) -> int:
        """The memory that the readings take with a score for each tag, counted in scores."""
        return len(self.readings) * (tags + READING_SIZE)

    def has_tags(self, groups: tuple[tuple[int, ...], ...]) -> bool:
        for group in groups:
            for number in group:
                if self.readings[number][3]:
                    return True
        return False

    def _number(self, reading: Reading) -> int:
        number = self.numbers.get(reading)
        if number is None:
            number = self.numbers[reading] = len(self.readings)
            self.readings.append(reading)
        return number
