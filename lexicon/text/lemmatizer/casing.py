"""How a lemma's capitals follow from its word's."""

from lexicon.text.lemmatizer import edits

# A word's case, as the rules file spells it.
SMALL, CAPITALISED, CAPITALS, MIXED = CASES = "<small>", "<Capitalised>", "<CAPITALS>", "<miXed>"
# What its lemma does: one of the first two, or else this.
AS_WORD = "<as word>"
CHANGES = AS_WORD, SMALL, CAPITALISED


def case_of(word: str) -> str:
    if word == word.lower():
        return SMALL
    if word[1:] == word[1:].lower():
        return CAPITALISED
    return CAPITALS if word.isupper() else MIXED


def lowered(text: str) -> str:
    """Turkish İ loses its dot, so that no letter becomes two."""
    return text.lower() if text.isascii() else text.replace("İ", "i").lower()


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
