"""Finds the lines that clearly end a sentence, so that a tool can answer them without waiting for more."""

from lexicon.text.tokenizer.boundaries import Boundaries
from lexicon.text.tokenizer.version3 import wordlists
from lexicon.text.tokenizer.version3.characters import compiled
from lexicon.text.tokenizer.version3.lists import find_markers
from lexicon.text.tokenizer.version3.quotes import find_marks
from lexicon.text.tokenizer.version3.scanning import punctuation
from lexicon.text.tokenizer.version3.sentences import NO_VOWEL

# A sentence may go on after a capitalised word with an exclamation mark, as in `Alas! the day`.
_LAST_WORD = compiled(r"(?r)(?<!\S)(?:(?P<word>\p{L}{2,30})[.?]|(?P<word>\p{Ll}{2,30})!)\s*\n")


def ends_surely(text: str) -> bool:
    """Whether the text ends with an ordinary word, a stop and a line end, outside any quotation or list."""
    match = _LAST_WORD.match(text, max(len(text) - 200, 0))
    if not match:
        return False
    word = match["word"].lower()
    if word in wordlists.ABBREVIATIONS or word in wordlists.BEFORE_NUMBERS or NO_VOWEL.fullmatch(word):
        return False
    places = punctuation(Boundaries(text))
    return not (find_marks(text, places).unclosed or find_markers(text, places))
