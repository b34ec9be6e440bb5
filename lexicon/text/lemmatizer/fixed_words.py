"""The tokens whose lemma is always the token itself."""

from lexicon.base.patterns import pattern

# A URL, an e-mail address or an @name, a hashtag, a domain or a file name, and a number.
_FIXED = pattern(r"\w+://|.*@\w|#\w|[\w.-]*\w\.\w{2,}(?:[/:?#]|$)|\W*\d[\W\d]*$")


def is_fixed(word: str) -> bool:
    return not word.isalpha() and _FIXED.match(word) is not None
