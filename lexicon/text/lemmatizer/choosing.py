# cython: wraparound=True
"""Chooses a new word's lemma from among those of the rules and those of the model's dictionaries.

Each candidate gets the sum of its features' weights. A feature pairs a *context*, which describes the word or
its tag, with a *trait* of the candidate.
"""

from __future__ import annotations

from lexicon.automata.flat import FlatFst
from lexicon.base.memo import memoized
from lexicon.base.patterns import pattern
from lexicon.base.typed import Protocol
from lexicon.dictionaries.analyses import TAIL, Analysis, Dictionaries, later_lemmas, tags_of
from lexicon.text.lemmatizer.casing import case_of, lowered
from lexicon.text.lemmatizer.ranking import SHORTEST_NEW, STEM, RuleOffer
from lexicon.text.lemmatizer.tables import LemmaWeights

# The context that every word has.
ANY_WORD = "any"
# The table of weights has two more kinds of row. A row such as `mismatch:NOUN` lists the dictionaries' parts
# of speech that hardly ever give a noun the right lemma.
MISMATCH_PREFIX = "mismatch:"
# This row lists the dictionaries' placeholders, such as the lemma `prpers` that Apertium gives to pronouns.
PLACEHOLDERS = "placeholder"
# A lemma of the rules is a candidate if it has this share of their votes.
LEAST_VOTE = 0.001
# An analyser that gives a word more lemmas than this says nothing useful about it.
MOST_LEMMAS = 20
# The letters that a rule with little support must leave at the start of the word.
LONG_STEM = 5
# A vote's feature is the number of these that it reaches.
VOTE_STEPS = (LEAST_VOTE, 0.01, 0.1, 0.3, 0.6, 0.9)
# The last part of a compound must begin with this many of the letters that the word has there.
JOINING_LETTERS = 3
_TAG_PIECE = pattern(r"[^|;:,. ]+")


class LemmaRules(Protocol):
    """The part of a `Lemmatizer` that a chooser asks."""

    def by_rules(self, word: str, tag: tuple[str, ...], is_careful: bool) -> RuleOffer: ...


class CandidateFeatures:
    """The traits of one candidate lemma."""

    def __init__(self) -> None:
        # These are paired with the word's class, its case and ANY_WORD.
        self.traits: list[str] = []
        # The dictionaries' tags for the lemma, which are paired with each piece of the word's tag.
        self.tags: dict[str, None] = {}
        # For each analysis that gives the lemma: its dictionary, the lemma's part, its spelling and its rest.
        self.analyses: list[tuple[int, str, str, str]] = []

    def fits(self, mismatches: dict[str, float]) -> bool:
        """Whether some analysis of this lemma has a part of speech that is not one of the mismatches."""
        names = {part_of_speech(source, rest) for source, _, _, rest in self.analyses}
        return not names <= mismatches.keys()

    def describe_analyses(self) -> None:
        for source, part, spelling in dict.fromkeys([analysis[:3] for analysis in self.analyses]):
            self.traits.append(f"{source + 1}:{part}:{spelling}")
        pairs = dict.fromkeys(
            [(source, tag) for source, _, _, rest in self.analyses for tag in tags_of(rest)]
        )
        self.tags = dict.fromkeys([f"{source + 1}:{tag}" for source, tag in pairs])


def part_of_speech(source: int, rest: str) -> str:
    """An analysis's first tag, after the number of its dictionary."""
    return f"{source + 1}:{''.join(tags_of(rest)[:1])}"


def _pieces_of(tag: tuple[str, ...]) -> list[str]:
    return [f"tag:{piece}" for piece in dict.fromkeys(_TAG_PIECE.findall(" ".join(tag)))]


tag_pieces = memoized(_pieces_of)


def contexts(word: str, tag: tuple[str, ...]) -> list[str]:
    """The contexts that are paired with a candidate's traits."""
    return [ANY_WORD, f"class:{tag[0]}", f"case:{case_of(word)}"]


def _gives_lemma(analyses: list[Analysis]) -> bool:
    return any(lemma and rest and spelling != TAIL for _, spelling, lemma, rest in analyses)


def _is_plausible(word: str, lemma: str, vote: float, is_supported: bool) -> bool:
    """A large word list has `s` and `bright`, but these are not the lemmas of `sing` and `brought`."""
    if vote < LEAST_VOTE or len(lemma) < SHORTEST_NEW or lemma.endswith("-"):
        return False
    if is_supported:
        return word.startswith(lemma[:STEM]) or word.endswith(lemma)
    return len(lemma) >= LONG_STEM and word.startswith(lemma[:LONG_STEM])


def _has_analyses(candidates: dict[str, CandidateFeatures]) -> bool:
    return any(features.analyses for features in candidates.values())


def both_listed(source: int) -> str:
    """The trait of a lemma if that dictionary lists both it and the word, as unrelated entries."""
    return f"{source + 1}:both listed"


def cleaned_lemma(lemma: str, word: str) -> str:
    """In small letters, and without marks such as those of `bank²` and `sauna#vihta`."""
    if lemma.isalpha() and lemma.islower():
        return lemma
    if " " in lemma and " " not in word:
        # The word `tiers-monde` may have the lemma `tiers monde`.
        return cleaned_lemma(lemma.replace(" ", "-"), word) if "-" in word else ""
    if not lemma.isalpha():
        lemma = "".join([letter for letter in lemma if letter in word or not _is_mark(letter)])
    return lowered(lemma)


def _is_mark(character: str) -> bool:
    return character.isdigit() or (character.isascii() and not character.isalpha() and character not in "-'")


def _compound(word: str, head: str) -> str:
    """The word with its last part replaced by that part's lemma, or empty if the part cannot be found."""
    at = word.rfind(head[:JOINING_LETTERS], 1, max(len(word) - len(head) // 2 + JOINING_LETTERS - 1, 0))
    return word[:at] + head if at > 0 else ""


class LemmaChooser:
    def __init__(self, dictionary: FlatFst, weights: LemmaWeights) -> None:
        self.dictionaries = Dictionaries(dictionary)
        self.weights = weights
        self.placeholders = weights.get(PLACEHOLDERS, {})

    def choose(self, word: str, tag: tuple[str, ...], rules: LemmaRules) -> str:
        candidates = self.candidates(word, tag, rules)
        guess = next(iter(candidates))
        if len(candidates) == 1:
            return guess
        for_traits = [self.weights[context] for context in contexts(word, tag) if context in self.weights]
        for_tags = [self.weights[context] for context in tag_pieces(tag) if context in self.weights]
        best, best_score = guess, -1e30
        for lemma, features in candidates.items():
            score = 0.0
            for row in for_traits:
                for trait in features.traits:
                    score += row.get(trait, 0.0)
            for row in for_tags:
                for trait in features.tags:
                    score += row.get(trait, 0.0)
            if score > best_score:
                best, best_score = lemma, score
        if best == guess and not candidates[guess].analyses and _has_analyses(candidates):
            return rules.by_rules(word, tag, True)[0]  # the first guess was not a careful one
        return best

    def candidates(self, word: str, tag: tuple[str, ...], rules: LemmaRules) -> dict[str, CandidateFeatures]:
        """The rules' guess comes first, if it is a candidate. A sole candidate's features are left out."""
        analyses = self.dictionaries.analyses(word)
        if self.placeholders:
            analyses = [analysis for analysis in analyses if analysis[2] not in self.placeholders]
        # A careful guess avoids invented lemmas. It is slow, and seldom needed if a dictionary has a lemma.
        guess, votes, supported, known = rules.by_rules(word, tag, not _gives_lemma(analyses))
        small = lowered(word)
        found = {guess: CandidateFeatures()}
        listing: set[int] = set()  # the dictionaries that have the word
        lemmatizing: set[int] = set()  # and those that also give it a lemma
        for source, spelling, lemma, rest in analyses:
            if spelling != TAIL:
                listing.add(source)
            for part, offered in self._lemmas_in(small, lemma, rest):
                lemmatizing.add(source)
                if offered not in found:
                    found[offered] = CandidateFeatures()
                features = found[offered]
                features.analyses.append((source, part, spelling, rest))
        if len(found) > MOST_LEMMAS:
            return {rules.by_rules(word, tag, True)[0]: CandidateFeatures()}
        if len(found) > 1:
            self._drop_mismatches(found, guess, self.weights.get(MISMATCH_PREFIX + tag[0], {}))
            if not _has_analyses(found):
                lemmatizing.clear()
        if len(lemmatizing) < self.dictionaries.count:
            others = [
                lemma for lemma in votes if _is_plausible(small, lemma, votes[lemma], lemma in supported)
            ]
            self._add_real_words(found, word, others, listing, lemmatizing)
        if len(found) == 1:
            return found
        for lemma, features in found.items():
            features.describe_analyses()
            traits = features.traits
            traits.append(f"vote:{sum([votes.get(lemma, 0.0) >= step for step in VOTE_STEPS])}")
            traits.append(f"ending:{lemma[-2:]}")
            traits += ["guess"] * (lemma == guess) + ["unchanged"] * (lemma == small)
            traits += ["known"] * (lemma in known) + ["other start"] * (lemma[:2] != small[:2])
        return found

    def _drop_mismatches(
        self, found: dict[str, CandidateFeatures], guess: str, mismatches: dict[str, float]
    ) -> None:
        """Drop the lemmas of other parts of speech, as long as a real word remains.

        If none would remain, the tag is probably wrong, and such a lemma is better than an invented one.
        """
        unfit = [lemma for lemma, own in found.items() if own.analyses and not own.fits(mismatches)]
        if not unfit:
            return
        if not any(own.fits(mismatches) for own in found.values()):
            if not any(self.dictionaries.lists(guess, source) for source in range(self.dictionaries.count)):
                return
            unfit = [lemma for lemma in unfit if lemma != guess]
        for lemma in unfit:
            del found[lemma]

    def _lemmas_in(self, word: str, lemma: str, rest: str) -> list[tuple[str, str]]:
        """The lemmas that an analysis may stand for, each after the name of the part that it comes from."""
        later = later_lemmas(rest)
        if not later:
            lemmas = [("lemma", cleaned_lemma(lemma, word))]
        elif not lemma and len(later) == 1:
            lemmas = [("lemma", cleaned_lemma(later[0], word))]
        else:
            compound = _compound(word, cleaned_lemma(later[-1], word))
            lemmas = [("first", cleaned_lemma(lemma or later[0], word)), ("compound", compound)]
        return [(part, text) for part, text in lemmas if text]

    def _add_real_words(
        self,
        found: dict[str, CandidateFeatures],
        word: str,
        others: list[str],
        listing: set[int],
        lemmatizing: set[int],
    ) -> None:
        """A dictionary that gives the word no lemma can still tell which of the rules' `others` are words."""
        small = lowered(word)
        lemmas = dict.fromkeys([*found, small, *others])
        if len(lemmas) == 1:
            return
        for source in range(self.dictionaries.count):
            if source in lemmatizing:
                continue
            for lemma in lemmas:
                is_word = self.dictionaries.lists(lemma, source)
                if is_word or (word != small and self.dictionaries.lists(lemma.capitalize(), source)):
                    traits = found.setdefault(lemma, CandidateFeatures()).traits
                    traits.append(f"{source + 1}:{'word' if is_word else 'name'}")
                    if source in listing:
                        traits.append(both_listed(source))
