"""What the tokeniser remembers of its training data, besides its weights. All forms are folded."""

from collections import Counter, defaultdict
from typing import NamedTuple

from lexicon.base.ranking import ranked

Words = tuple[str, ...]
# A word is written with a capital, in the middle of a sentence, hardly ever or nearly always.
HARDLY_EVER, NEARLY_ALWAYS = 0.1, 0.7
# The first is for a word that has only ever begun a sentence.
CASINGS = ("opening", "small", "mixed", "capital")


class Occurrence(NamedTuple):
    """One token of the training data."""

    form: str
    # Empty, unless it is a multiword token.
    words: Words
    # Each word's UPOS.
    tags: Words
    # None at the start of a sentence, where a capital says nothing about the word.
    is_capital: bool | None


class Orthography(NamedTuple):
    """How the language is written."""

    # The scripts in which a word may end between two letters.
    unspaced_scripts: frozenset[str]
    # Whether sentences often end between two words in small letters, as in transcripts of speech.
    runs_on: bool


class AffixRule(NamedTuple):
    """Takes a prefix and a suffix off a token, and puts other text round the stem. Tabs divide words."""

    prefix: str
    suffix: str
    before: str
    after: str


class Vocabulary(NamedTuple):
    orthography: Orthography
    # For each token: its commonest tag, and how it is capitalised.
    classes: dict[str, tuple[str, str]]
    # For each token: how often it stood for each series of words, where no words means itself.
    analyses: dict[str, dict[Words, int]]
    # The commonest tag of each word, in a multiword token or not.
    word_tags: dict[str, str]
    # The rules that may divide a new token into words.
    rules: list[AffixRule]
    # The situations in which the treebank contradicts the built-in rules; see `agreement`.
    contradicted: set[int]


def vocabulary_of(occurrences: Counter[Occurrence], orthography: Orthography) -> Vocabulary:
    """Build the vocabulary, apart from its rules."""
    token_tags: dict[str, Counter[str]] = defaultdict(Counter)
    word_tags: dict[str, Counter[str]] = defaultdict(Counter)
    capitals: dict[str, Counter[bool | None]] = defaultdict(Counter)
    analyses: dict[str, dict[Words, int]] = defaultdict(dict)
    for (form, words, tags, is_capital), count in occurrences.items():
        token_tags[form]["+".join(tags)] += count
        capitals[form][is_capital] += count
        analyses[form][words] = analyses[form].get(words, 0) + count
        for word, tag in zip(words or [form], tags):
            word_tags[word][tag] += count
    classes = {form: (ranked(tags)[0], _casing(capitals[form])) for form, tags in token_tags.items()}
    commonest_tags = {word: ranked(tags)[0] for word, tags in word_tags.items()}
    return Vocabulary(orthography, classes, dict(analyses), commonest_tags, [], set())


def _casing(capitals: Counter[bool | None]) -> str:
    total = capitals[True] + capitals[False]
    if not total:
        return "opening"
    share = capitals[True] / total
    return "small" if share <= HARDLY_EVER else "capital" if share >= NEARLY_ALWAYS else "mixed"
