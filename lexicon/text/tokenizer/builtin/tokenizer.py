# cython: wraparound=True
"""The built-in tokeniser, for prose in scripts that put spaces between words.

Each substring between spaces is split on its own, at present by the rules of version 1. Then the tokens
around each full stop or similar mark decide whether it ends a sentence. No saved model depends on this
module, so it may change, and it may stop using version 1.
"""

import re
from collections.abc import Callable, Iterable
from unicodedata import category

from lexicon.base.errors import Warn, quoted
from lexicon.base.memo import memoized
from lexicon.base.symbols import nfc
from lexicon.text.tokenizer import interface
from lexicon.text.tokenizer.builtin import wordlists
from lexicon.text.tokenizer.interface import Token, Tokenizer
from lexicon.text.tokenizer.version1.wordlists import ABBREVIATIONS, FUSED, TITLES
from lexicon.text.tokenizer.version1.words import CACHE_WEIGHT, STOPS, is_emoticon, split_substring

# Four letters of Thai, Lao, Tibetan, Burmese, Khmer, Japanese or Chinese.
UNSPACED_LETTER = "[\u0e00-\u0fff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff]"
_UNSPACED = UNSPACED_LETTER + "{4}"
_FIRST_UNSPACED = 0xE00
_FUSED = FUSED
_FUSED_ENDINGS = "".join({word[-1] + word[-1].upper() for word in _FUSED})
_QUOTES = "\"'“”‘’«»‹›"
_OPENERS = _QUOTES + "„([¿¡"
# These close, even with a space on both sides.
_SPACED_CLOSERS = ("»", "›", "”", ")", "]")


class RuleTokenizer(Tokenizer):
    def __init__(self, abbreviations: Iterable[str], warn: Warn) -> None:
        """The user's `abbreviations`, with or without their full stop, join the built-in ones."""
        own = frozenset([nfc(word).lower().removesuffix(".") for word in abbreviations])
        self.abbreviations = ABBREVIATIONS | own
        self.warn = warn
        self.has_warned = False
        self.tokens_of: Callable[[str], tuple[list[str], bool]] = memoized(self._tokens_of, CACHE_WEIGHT)

    def _tokens_of(self, substring: str) -> tuple[list[str], bool]:
        """A substring's tokens, and whether any of them might end a sentence."""
        if not self.has_warned and not substring.isascii() and re.search(_UNSPACED, substring):
            self.has_warned = True
            self.warn(
                f"the built-in rules cannot find the words in {quoted(substring)}, as its script has no "
                "spaces; train a model with train-tokenizer, and pass it to tokenize"
            )
        forms = split_substring(substring, self.abbreviations)
        return forms, not substring.isalnum() and any(map(_may_end, forms))

    def split(self, text: str, origin: int, is_sentence: bool) -> list[list[Token]]:
        tokens, stops = _tokens(text, origin, self.tokens_of)
        return _sentences(tokens, stops, is_sentence)

    def ends_surely(self, text: str) -> bool:
        """True if the text ends with an ordinary word, a full stop or similar mark, and a line break."""
        if not text.endswith("\n"):
            return False
        forms = self.tokens_of(text.replace("\ufeff", " ").rsplit(None, 1)[-1])[0]
        return len(forms) > 1 and _is_plain_end(forms[-2], forms[-1])


def _tokens(
    text: str, origin: int, tokens_of: Callable[[str], tuple[list[str], bool]]
) -> tuple[list[Token], list[int]]:
    """The text's tokens, and the places among them of those that might end a sentence."""
    tokens: list[Token] = []
    stops = []
    at = 0
    size = len(text)
    while at < size:
        begin = at
        is_word = True
        while at < size:
            character = text[at]
            if not ("a" <= character <= "z"):
                if character.isspace() or character == "\ufeff":
                    break
                is_word = is_word and character.isalpha() and ord(character) < _FIRST_UNSPACED
            at += 1
        if at > begin:
            substring = text[begin:at]
            # Most substrings are one plain word, and the cache is slower than seeing that.
            if is_word and not (text[at - 1] in _FUSED_ENDINGS and substring.lower() in _FUSED):
                tokens.append(interface.new_token(substring, origin + begin, origin + at, True))
            else:
                forms, has_stop = tokens_of(substring)
                for form in forms:
                    if has_stop and _may_end(form):
                        stops.append(len(tokens))
                    end = begin + len(form)
                    tokens.append(interface.new_token(form, origin + begin, origin + end, end == at))
                    begin = end
        at += 1
    return tokens, stops


def _may_end(form: str) -> bool:
    return form[-1] in STOPS or is_emoticon(form)


def _is_plain_end(word: str, stop: str) -> bool:
    return stop in (".", "?", "!") and word.isalpha() and word.lower() not in wordlists.BEFORE_NUMBERS


def _sentences(tokens: list[Token], stops: list[int], is_sentence: bool) -> list[list[Token]]:
    sentences = []
    first = 0
    joined = set()
    for stop in stops:
        if stop < first or stop + 1 == len(tokens):
            continue
        if _belongs_to_word(tokens, first, stop):
            word = tokens[stop - 1]
            tokens[stop - 1] = interface.new_token(
                word.form + ".", word.start, tokens[stop].end, tokens[stop].space_after
            )
            joined.add(tokens[stop])
        elif not is_sentence and (end := _sentence_end(tokens, first, stop)):
            sentences.append(tokens[first:end])
            first = end
    if first < len(tokens):
        sentences.append(tokens[first:])
    if joined:
        return [[token for token in sentence if token not in joined] for sentence in sentences]
    return sentences


def _belongs_to_word(tokens: list[Token], first: int, stop: int) -> bool:
    """Whether a full stop makes an ordinal (am 3. Mai), or an abbreviation of what is also a word (No. 5)."""
    if tokens[stop].form != "." or stop == first or tokens[stop - 1].space_after:
        return False
    word, following = tokens[stop - 1].form, nfc(tokens[stop + 1].form)
    if word.lower() in wordlists.BEFORE_NUMBERS:
        return following[0].isdigit()
    if not (word.isdigit() and len(word) <= 2):
        return False
    before = tokens[stop - 2].form.lower() if stop - 2 >= first else ""
    if before in wordlists.BEFORE_ORDINALS:
        return following.lower() not in wordlists.OPENERS
    return following.lower() in wordlists.AFTER_ORDINALS


def _closes(tokens: list[Token], at: int) -> bool:
    form = tokens[at].form
    if tokens[at - 1].space_after:
        stands_alone = tokens[at].space_after or (
            at + 1 < len(tokens) and not tokens[at + 1].form[0].isalnum()
        )
        return form in _SPACED_CLOSERS and stands_alone
    return category(form[0]) in ("Pe", "Pf") or (form[0] in _QUOTES and tokens[at].space_after)


def _sentence_end(tokens: list[Token], first: int, stop: int) -> int:
    """Where the next sentence begins, if this stop ends the one that began at `first`; or else 0."""
    form = tokens[stop].form
    is_glued = stop > first and not tokens[stop - 1].space_after
    if is_glued and tokens[stop].space_after and _is_plain_end(tokens[stop - 1].form, form):
        return stop + 1
    end = stop + 1
    while end < len(tokens) and _closes(tokens, end):
        end += 1
    if end == len(tokens) or stop == first:
        return 0
    following = tokens[end].form
    if _may_end(following) and not following[0].isalnum():
        return 0  # that one will be considered in its turn
    if following[0] in ",;:，、":
        return 0
    opens = following[0] in _OPENERS and not tokens[end].space_after and end + 1 < len(tokens)
    is_capital = (tokens[end + 1].form if opens else following)[0].isupper()
    if not tokens[end - 1].space_after and form.isascii():
        is_stop = form[0] in STOPS and not form.startswith("..")
        return end if is_capital and is_stop and following.istitle() else 0
    if form[0].isalnum():  # an abbreviation
        is_title = form[:-1].lower() in TITLES
        return end if is_capital and not is_title and following.lower() in wordlists.OPENERS else 0
    if form.startswith(("..", "…")) or form[0] not in STOPS:
        return end if is_capital else 0
    if stop == first + 1 and tokens[first].form.isdigit():
        return 0  # the number of an item in a list
    return 0 if end > stop + 1 and following[0].islower() else end
