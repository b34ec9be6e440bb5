"""How a lemma's capitals follow from its word's."""

from lexicon.text.lemmatizer import edits

# A word's case, as the rules file spells it.
SMALL, CAPITALISED, CAPITALS, MIXED = CASES = "<small>", "<Capitalised>", "<CAPITALS>", "<miXed>"
# What its lemma does: one of the first two, or else this.
AS_WORD = "<as word>"
CHANGES = AS_WORD, SMALL, CAPITALISED


def _is_small_from(word: str, start: int) -> bool:
    """Whether `lower` would leave the word from that offset as it is. ASCII needs no new string for that."""
    for at in range(start, len(word)):
        if word[at] >= "\x80":
            return word[start:] == word[start:].lower()
        if "A" <= word[at] <= "Z":
            return False
    return True


def case_of(word: str) -> str:
    if _is_small_from(word, 0):
        return SMALL
    if _is_small_from(word, 1):
        return CAPITALISED
    return CAPITALS if word.isupper() else MIXED


def lowered(text: str) -> str:
    """Turkish İ loses its dot, so that no letter becomes two."""
    return text if _is_small_from(text, 0) else text.replace("İ", "i").lower()


def recased(lemma: str, word: str, change: str) -> str:
    """A lemma in small letters, after that change."""
    if change == CAPITALISED:
        keeps_capital = word[0].isupper() and lowered(word[0]) == lemma[0]
        return (word[0] if keeps_capital else lemma[0].upper()) + lemma[1:]
    if change == SMALL or word.islower():
        return lemma
    shared = edits.shared_prefix(lowered(word), lemma)
    rest = lemma[shared:]
    return word[:shared] + (rest.upper() if word.isupper() and len(word) > 1 else rest)
