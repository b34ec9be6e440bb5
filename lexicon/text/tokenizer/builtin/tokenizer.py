"""The built-in tokeniser, for scripts with spaces between words. It simply follows the latest rules."""

from lexicon.base.errors import Warn, quoted
from lexicon.text.tokenizer.boundaries import SPLITS, Boundaries
from lexicon.text.tokenizer.builtin.line_ends import ends_surely
from lexicon.text.tokenizer.interface import Tokenizer
from lexicon.text.tokenizer.segmentation import Segmentation
from lexicon.text.tokenizer.user_rules import UserRules
from lexicon.text.tokenizer.version3.characters import UNSPACED, compiled
from lexicon.text.tokenizer.version3.sentences import mark_sentences
from lexicon.text.tokenizer.version3.substrings import SubstringScanner
from lexicon.text.tokenizer.version3.words import WordRules

_UNSPACED_TEXT = compiled(rf"(?:{UNSPACED}\p{{M}}*){{4}}\S*")


class RuleTokenizer(Tokenizer):
    def __init__(self, user_rules: UserRules, warn: Warn) -> None:
        self.scanner = SubstringScanner(WordRules())
        self.boundaries = Boundaries()
        self.user_rules = user_rules
        self.warn = warn
        self.has_warned = False

    def check(self, text: str) -> None:
        if not (self.has_warned or text.isascii()) and (found := _UNSPACED_TEXT.search(text)):
            self.has_warned = True
            cause = (
                f"the built-in rules cannot find the words in {quoted(found[0])}, as its script has no spaces"
            )
            self.warn(f"{cause}; train a model with train-tokenizer, and pass it to tokenize")

    def split(self, text: str, origin: int, is_sentence: bool) -> Segmentation:
        self.check(text)
        boundaries = self.boundaries
        boundaries.read(text)
        self.scanner.mark(boundaries)
        mark_sentences(boundaries)
        self.user_rules.mark(boundaries, lambda word: False)
        return _cut(boundaries, origin, is_sentence)

    def ends_surely(self, text: str) -> bool:
        return ends_surely(text)


def _cut(boundaries: Boundaries, origin: int, is_sentence: bool) -> Segmentation:
    """Cut the text at white space and wherever the verdicts say so."""
    text = boundaries.text
    size = len(text)
    found = Segmentation(text, origin, size)
    splits = SPLITS
    end = 0
    while end < size:
        start = end
        end += 1
        if text[start].isspace():
            continue
        has_spaces = False
        while end < size and not boundaries.tokens[end] & splits:
            if text[end].isspace():
                if not boundaries.tokens[end]:
                    break
                has_spaces = True
            end += 1
        if found.count and boundaries.sentences[start] & splits and not is_sentence:
            found.end_sentence()
        found.add(start, end, end == size or text[end].isspace())
        if has_spaces:
            found.set_form(" ".join(text[start:end].split()))
    if found.count:
        found.end_sentence()
    return found
