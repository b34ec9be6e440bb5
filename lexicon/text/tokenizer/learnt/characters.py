# cython: initializedcheck=False
"""What the tokeniser knows of each character, worked out when it is first met."""

from unicodedata import category, east_asian_width, name

from lexicon.base.arrays import ints, more_ints
from lexicon.base.symbols import PLAIN_QUOTES, nfc, nfd
from lexicon.text.tokenizer.interface import is_mark, is_space
from lexicon.text.tokenizer.learnt.hashing import hash_text

SPACE, LETTER, DIGIT, MARK, OTHER = 0, 1, 2, 3, 4
CASELESS, SMALL, CAPITAL = 0, 1, 2
CODE_POINTS = 0x110000
# Text is hashed as a polynomial in this, modulo 2^31.
BASE = 1000003
MASK = 0x7FFFFFFF


def folded(text: str) -> str:
    """Text as the tokeniser compares it: in lower case, with plain quotes."""
    return nfc(text).lower().replace("i\u0307", "i").translate(PLAIN_QUOTES)


def script_of(letter: str) -> str:
    """The first word of its Unicode name, such as LATIN, THAI or CJK."""
    return name(letter, "UNNAMED").replace("-", " ").partition(" ")[0]


class Characters:
    """A record for each character that has been seen.

    `group` stands for a letter's script, or else for the character's Unicode category. `stands_alone` is true
    for a letter in a script without spaces, and for that script's wide punctuation. To append a character to
    a hash h, compute h * `power` + `hash`. Both are worked out from the character's decomposition, so NFC and
    NFD text have the same hash.
    """

    def __init__(self, unspaced_scripts: frozenset[str]) -> None:
        self.unspaced_scripts = unspaced_scripts
        self.record_of = ints(CODE_POINTS)  # 0 until the character is met
        self.kind = self.case = self.group = self.stands_alone = self.hash = self.power = ints(0)
        self.count = 1
        self._reserve(512)

    def _reserve(self, count: int) -> None:
        self.kind = more_ints(self.kind, count)
        self.case = more_ints(self.case, count)
        self.group = more_ints(self.group, count)
        self.stands_alone = more_ints(self.stands_alone, count)
        self.hash = more_ints(self.hash, count)
        self.power = more_ints(self.power, count)

    def record(self, character: str) -> int:
        record = self.record_of[ord(character)]
        return record if record else self._describe(character)

    def _describe(self, character: str) -> int:
        record = self.count
        self.count += 1
        if record == len(self.kind):
            self._reserve(2 * record)
        self.record_of[ord(character)] = record
        self.kind[record] = _kind(character)
        self.case[record] = SMALL if character.islower() else CAPITAL if character.isupper() else CASELESS
        group = script_of(character) if self.kind[record] == LETTER else _category(character)
        self.group[record] = hash_text(group)
        is_wide_sign = (
            self.kind[record] == OTHER and east_asian_width(character) in "WF" and character < "\U00010000"
        )
        self.stands_alone[record] = group in self.unspaced_scripts or (
            is_wide_sign and bool(self.unspaced_scripts)
        )
        hashed = 0
        power = 1
        for part in nfd(folded(character).replace("ς", "σ")):
            hashed = (hashed * BASE + ord(part)) & MASK
            power = (power * BASE) & MASK
        self.hash[record] = hashed
        self.power[record] = power
        return record


def _kind(character: str) -> int:
    if is_space(character):
        return SPACE
    if is_mark(character):
        return MARK
    if character.isalpha():
        return LETTER
    return DIGIT if character.isdigit() else OTHER


def _category(character: str) -> str:
    """An emoji that is newer than this Python is a symbol all the same."""
    found = category(character)
    return "So" if found == "Cn" and "\U0001f000" <= character <= "\U0001faff" else found
