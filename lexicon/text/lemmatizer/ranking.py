# cython: wraparound=True
"""Chooses among the lemmas that the rules offer for a new word, in a lemmatiser of format 3.

If no lemma has enough support, the word is left as it is, which misleads less than an invented word would.
The weights were chosen on development data in seven languages, from English to Finnish.
"""

import math
from collections import Counter

from lexicon.base.patterns import pattern
from lexicon.text.lemmatizer import casing, edits
from lexicon.text.lemmatizer.evidence import LetterModel, UnchangedWords
from lexicon.text.lemmatizer.tables import Tables
from lexicon.text.lemmatizer.voting import Votes

# What the rules say of a new word, in small letters: their lemma, each lemma's share of their votes, the
# lemmas whose rules are well supported, and the lemmas that training saw in the word's class.
RuleOffer = tuple[str, dict[str, float], set[str], dict[str, str]]
# A lemma is this much likelier if training has it in the word's class, or else in another.
KNOWN_WEIGHT, KNOWN_ELSEWHERE_WEIGHT = 100.0, 10.0
# The shortest lemma that is believed if it is known in the class, if it is new, and if it is known elsewhere.
SHORTEST_KNOWN, SHORTEST_NEW, SHORTEST_ELSEWHERE = 2, 3, 4
# The letters that a rule with one example must leave at the start or the end of a word.
STEM = 3
# A confidence below this means that many new words need an edit. A rule with one example is then trusted.
LOW_CONFIDENCE = 0.4
# In that case, leaving a word unchanged is seldom right, so its score is multiplied by this.
UNCHANGED_WEIGHT = 0.3
# With this many known lemmas, an ending that none of them has is probably impossible.
FEWEST_LEMMAS = 2000
# The letter model's probability is at least this, which keeps a very long lemma from getting no weight.
LEAST_PROBABILITY = 1e-200
# A short new word such as `IQ`, `L2` or `DVDs` keeps its capitals, if this share of those in its class do.
ACRONYM_SHARE = 0.1
LONGEST_ACRONYM = 4
_ACRONYM = pattern(rf"\w{{2,{LONGEST_ACRONYM}}}$")


class LemmaRanker:
    def __init__(self, tables: Tables, lemmas: dict[str, dict[str, str]]) -> None:
        """`lemmas` has each class's lemmas, by their spelling in small letters."""
        self.words = tables.words
        self.confidence = tables.confidence
        self.lemmas = lemmas
        self.letter_models: dict[str, LetterModel] = {}
        self.edits_often = tables.confidence < LOW_CONFIDENCE
        # These two are reused for each word.
        self.undoubled = Votes()
        self.credible = Votes()
        # The tables below are built when a word first needs them.
        self.classes_with_acronyms: set[str] | None = None
        self.unchanged: UnchangedWords | None = None

    def _prepare(self) -> None:
        words, names = set(), set()
        for row in self.words:
            word, lemma = row[0], row[-1]
            if word.islower():
                words.add((word, casing.lowered(lemma)))
            if lemma.istitle():
                names.add((casing.lowered(word), casing.lowered(lemma)))
        self.unchanged, self.unchanged_names = UnchangedWords(words), UnchangedWords(names)
        # The lemmas of every class, apart from names, and the last two letters of every lemma.
        self.common_lemmas, self.endings = set(), set()
        for known in self.lemmas.values():
            for small, lemma in known.items():
                self.endings.add(small[-2:])
                if small == lemma:
                    self.common_lemmas.add(small)
        if sum(map(len, self.lemmas.values())) < FEWEST_LEMMAS:
            self.endings.clear()

    def is_acronym(self, word: str, word_class: str) -> bool:
        if len(word) > LONGEST_ACRONYM or not word[:2].isupper() or not _ACRONYM.match(word):
            return False
        if self.classes_with_acronyms is None:
            self.classes_with_acronyms = _classes_with_acronyms(self.words)
        return word_class in self.classes_with_acronyms

    def choose(self, word: str, word_class: str, known: dict[str, str], votes: Votes, is_name: bool) -> str:
        """The rules' `votes` sum to about 1. `known` has the lemmas of the word's class."""
        if not votes.lemmas or (len(votes.lemmas) == 1 and votes.lemmas[0] == word):
            return word
        self._undouble(word, votes, known)
        votes, credible = self.undoubled, self.credible
        credible.clear()
        for place in range(len(votes.lemmas)):
            if self._is_credible(word, votes.lemmas[place], known, votes.is_supported[place] != 0):
                credible.add(votes.lemmas[place], votes.score[place], True)
        if not credible.lemmas or (len(credible.lemmas) == 1 and credible.lemmas[0] == word):
            return word
        if self.unchanged is None:
            self._prepare()
            assert self.unchanged is not None
        doubted = votes.total() - credible.total()
        self._reweight(credible, word_class)
        for place in range(len(credible.lemmas)):
            credible.score[place] *= self._familiarity(credible.lemmas[place], known)
        # The word itself gains its odds of being a lemma, damped where it is unlikely to be one.
        unchanged = (self.unchanged_names if is_name else self.unchanged).probability(word)
        weight = UNCHANGED_WEIGHT if self.edits_often and not is_name else 1.0
        credible.add(word, weight * unchanged * unchanged / (1.05 - unchanged), True)
        best = 0
        for place in range(1, len(credible.lemmas)):
            best = place if credible.score[place] > credible.score[best] else best
        lemma = credible.lemmas[best]
        if lemma == word or self._familiarity(lemma, known) > 1:
            return lemma
        ends_oddly = not is_name and self.endings and lemma[-2:] not in self.endings  # as `lightn` does
        is_likely = credible.score[best] >= self.confidence * (credible.total() + doubted)
        return lemma if is_likely and not ends_oddly else word

    def _undouble(self, word: str, votes: Votes, known: dict[str, str]) -> None:
        """Fill `undoubled`, giving the votes for `sadd`, from `saddest`, to the known lemma `sad`.

        The rules learn that a letter is doubled only for the letters that training shows doubled.
        """
        self.undoubled.clear()
        for place in range(len(votes.lemmas)):
            lemma = votes.lemmas[place]
            is_doubled = 1 < len(lemma) < len(word) - 1 and lemma[-2] == lemma[-1] and lemma not in known
            if is_doubled and lemma[:-1] in known:
                self.undoubled.add(lemma[:-1], votes.score[place], False)
            else:
                self.undoubled.add(lemma, votes.score[place], votes.is_supported[place] != 0)

    def _is_credible(self, word: str, lemma: str, known: dict[str, str], is_supported: bool) -> bool:
        if lemma == word or (is_supported and len(lemma) >= SHORTEST_NEW):
            return True
        is_known = lemma in known
        if len(lemma) < (SHORTEST_KNOWN if is_known else SHORTEST_NEW):
            return False
        # A rule with one example is often an irregular word's own. `flown` must not turn `drown` into `dry`.
        is_trusted = is_known or self.edits_often
        return is_supported or (
            is_trusted and (word.startswith(lemma[:STEM]) or word.endswith(lemma[-STEM:]))
        )

    def _familiarity(self, lemma: str, known: dict[str, str]) -> float:
        """How much likelier the lemma is for having been seen in training."""
        if lemma in known:
            return KNOWN_WEIGHT
        return (
            KNOWN_ELSEWHERE_WEIGHT
            if len(lemma) >= SHORTEST_ELSEWHERE and lemma in self.common_lemmas
            else 1.0
        )

    def _reweight(self, votes: Votes, word_class: str) -> None:
        """Move votes to the lemmas that end as the class's lemmas do. Their sum stays the same."""
        if len(votes.lemmas) == 1:
            return
        if word_class not in self.letter_models:
            self.letter_models[word_class] = LetterModel(self.lemmas.get(word_class, ()))
        letters = self.letter_models[word_class]
        shared = len(votes.lemmas[0])
        for lemma in votes.lemmas:
            shared = min(shared, edits.shared_prefix(lemma, votes.lemmas[0]))
        all_votes = votes.total()
        for place in range(len(votes.lemmas)):
            probability = letters.probability(votes.lemmas[place], shared)
            # The square root makes the letter model count half as much as the rules.
            votes.score[place] *= math.sqrt(max(probability, LEAST_PROBABILITY))
        all_weight = votes.total()
        for place in range(len(votes.lemmas)):
            votes.score[place] = all_votes * votes.score[place] / all_weight


def _classes_with_acronyms(words: list[list[str]]) -> set[str]:
    rows = [row for row in words if row[0].isupper() and _ACRONYM.match(row[0])]
    every, kept = Counter([row[1] for row in rows]), Counter([row[1] for row in rows if row[0] == row[-1]])
    return {name for name in kept if kept[name] >= ACRONYM_SHARE * every[name]}
