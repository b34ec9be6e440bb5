"""Chooses among the lemmas that the rules offer for a new word, in a lemmatiser of format 3.

If no lemma has enough support, the word is left as it is, which misleads less than an invented word would.
The weights were chosen on development data in seven languages, from English to Finnish.
"""

from collections import Counter
from functools import cached_property
from itertools import takewhile

from lexicon.base.patterns import pattern
from lexicon.text.lemmatizer.casing import lowered
from lexicon.text.lemmatizer.evidence import LetterModel, UnchangedWords
from lexicon.text.lemmatizer.tables import Tables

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
# How much the letter model counts beside the rules, as an exponent.
LETTERS_EXPONENT = 0.5
# A short new word such as `IQ`, `L2` or `DVDs` keeps its capitals, if this share of those in its class do.
ACRONYM_SHARE = 0.1
_ACRONYM = pattern(r"\w{2,4}$")


class LemmaRanker:
    def __init__(self, tables: Tables, lemmas: dict[str, dict[str, str]]) -> None:
        """`lemmas` has each class's lemmas, by their spelling in small letters."""
        self.tables = tables
        self.lemmas = lemmas
        self.letter_models: dict[str, LetterModel] = {}
        self.edits_often = tables.confidence < LOW_CONFIDENCE

    @cached_property
    def common_lemmas(self) -> set[str]:
        """The lemmas of every class, apart from names."""
        return {small for known in self.lemmas.values() for small, lemma in known.items() if small == lemma}

    @cached_property
    def unchanged(self) -> UnchangedWords:
        return UnchangedWords({(row[0], lowered(row[-1])) for row in self.tables.words if row[0].islower()})

    @cached_property
    def unchanged_names(self) -> UnchangedWords:
        rows = [row for row in self.tables.words if row[-1].istitle()]
        return UnchangedWords({(lowered(row[0]), lowered(row[-1])) for row in rows})

    @cached_property
    def endings(self) -> set[str]:
        """The last two letters of every known lemma, or none if there are too few lemmas to judge by."""
        lemmas = [lemma for known in self.lemmas.values() for lemma in known]
        return {lemma[-2:] for lemma in lemmas} if len(lemmas) >= FEWEST_LEMMAS else set()

    @cached_property
    def classes_with_acronyms(self) -> set[str]:
        rows = [row for row in self.tables.words if row[0].isupper() and _ACRONYM.match(row[0])]
        every, kept = Counter(row[1] for row in rows), Counter(row[1] for row in rows if row[0] == row[-1])
        return {name for name in kept if kept[name] >= ACRONYM_SHARE * every[name]}

    def is_acronym(self, word: str, word_class: str) -> bool:
        return (
            word[:2].isupper()
            and _ACRONYM.match(word) is not None
            and word_class in self.classes_with_acronyms
        )

    def choose(
        self, word: str, word_class: str, votes: dict[str, float], supported: set[str], is_name: bool
    ) -> str:
        """The rules' `votes` sum to about 1. A lemma is `supported` if its rule has enough examples."""
        known = self.lemmas.get(word_class, {})
        votes = _undoubled(word, votes, known)
        credible = {
            lemma: vote
            for lemma, vote in votes.items()
            if self._is_credible(word, lemma, lemma in known, lemma in supported)
        }
        if credible.keys() <= {word}:
            return word
        scores = self._reweighted(credible, word_class)
        familiar = set()
        for lemma in scores:
            if lemma in known or (len(lemma) >= SHORTEST_ELSEWHERE and lemma in self.common_lemmas):
                scores[lemma] *= KNOWN_WEIGHT if lemma in known else KNOWN_ELSEWHERE_WEIGHT
                familiar.add(lemma)
        # The word itself gains its odds of being a lemma, damped where it is unlikely to be one.
        unchanged = (self.unchanged_names if is_name else self.unchanged).probability(word)
        weight = UNCHANGED_WEIGHT if self.edits_often and not is_name else 1.0
        scores[word] = scores.get(word, 0.0) + weight * unchanged * unchanged / (1.05 - unchanged)
        best = max(scores, key=scores.__getitem__)
        total = sum(scores.values()) + sum(votes.values()) - sum(credible.values())
        ends_oddly = not is_name and self.endings and best[-2:] not in self.endings  # as `lightn` does
        is_likely = scores[best] >= self.tables.confidence * total and not ends_oddly
        return best if best in familiar or is_likely else word

    def _is_credible(self, word: str, lemma: str, is_known: bool, is_supported: bool) -> bool:
        if lemma == word:
            return True
        if len(lemma) < (SHORTEST_KNOWN if is_known else SHORTEST_NEW):
            return False
        # A rule with one example is often an irregular word's own. `flown` must not turn `drown` into `dry`.
        keeps_stem = word.startswith(lemma[:STEM]) or word.endswith(lemma[-STEM:])
        return is_supported or (keeps_stem and (is_known or self.edits_often))

    def _reweighted(self, votes: dict[str, float], word_class: str) -> dict[str, float]:
        """Move votes to the lemmas that end as the class's lemmas do. Their sum stays the same."""
        if len(votes) == 1:
            return dict(votes)
        if word_class not in self.letter_models:
            self.letter_models[word_class] = LetterModel(self.lemmas.get(word_class, ()))
        letters = self.letter_models[word_class]
        # The length of the prefix that all the lemmas share.
        shared = len(list(takewhile(lambda column: len(set(column)) == 1, zip(*votes))))
        weights = {
            lemma: vote * letters.probability(lemma, shared) ** LETTERS_EXPONENT
            for lemma, vote in votes.items()
        }
        all_votes, all_weight = sum(votes.values()), sum(weights.values())
        if not all_weight:
            return dict(votes)
        return {lemma: all_votes * weight / all_weight for lemma, weight in weights.items()}


def _undoubled(word: str, votes: dict[str, float], known: dict[str, str]) -> dict[str, float]:
    """Give the votes for `sadd`, from `saddest`, to the known lemma `sad`.

    The rules learn that a letter is doubled only for the letters that training shows doubled.
    """
    found: dict[str, float] = {}
    for lemma, vote in votes.items():
        is_doubled = lemma[-2:-1] == lemma[-1] and len(word) > len(lemma) + 1 and lemma not in known
        single = lemma[:-1] if is_doubled and lemma[:-1] in known else lemma
        found[single] = found.get(single, 0.0) + vote
    return found
