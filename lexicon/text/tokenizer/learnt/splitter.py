# cython: boundscheck=False, initializedcheck=False
"""Makes the three kinds of decision over a paragraph. In training, it records the right answers instead."""

from __future__ import annotations

from collections.abc import Callable

from lexicon.base.indexes import PairIndex
from lexicon.base.memo import memoized
from lexicon.text.tokenizer import boundaries as verdicts
from lexicon.text.tokenizer.boundaries import Boundaries
from lexicon.text.tokenizer.learnt import atoms as atom_table
from lexicon.text.tokenizer.learnt import hashing, multiwords
from lexicon.text.tokenizer.learnt.agreement import Agreement
from lexicon.text.tokenizer.learnt.atoms import Atoms
from lexicon.text.tokenizer.learnt.characters import Characters, folded
from lexicon.text.tokenizer.learnt.classifier import Classifier
from lexicon.text.tokenizer.learnt.features import TokenizerFeatures
from lexicon.text.tokenizer.learnt.hashing import hash_text
from lexicon.text.tokenizer.learnt.matches import Matches
from lexicon.text.tokenizer.learnt.multiwords import Analysis, Multiwords
from lexicon.text.tokenizer.learnt.tokens import Tokens, class_number
from lexicon.text.tokenizer.learnt.vocabulary import CASINGS, Vocabulary, Words
from lexicon.text.tokenizer.segmentation import Segmentation
from lexicon.text.tokenizer.user_rules import UserRules

# Copied, so that the compiled loops read them as C numbers.
SPLITS, BINDING, KEPT, NEVER = verdicts.SPLITS, verdicts.BINDING, verdicts.KEPT, verdicts.NEVER
# The weight of a cache entry: a token's analyses take much more memory than its text.
CACHE_WEIGHT = 30
FUNCTION_TAGS = ("ADP", "AUX", "CCONJ", "DET", "PRON", "SCONJ")


class GoldSplit:
    """How a paragraph of the training data is split, by offsets into its text."""

    def __init__(self, agreement: Agreement | None = None) -> None:
        self.agreement = agreement or Agreement()
        self.token_starts: set[int] = set()
        self.sentence_starts: set[int] = set()
        # The folded words of each multiword token, by its start.
        self.words: dict[int, Words] = {}


class ParagraphSplitter:
    def __init__(
        self, vocabulary: Vocabulary, classifier: Classifier, features: type[TokenizerFeatures]
    ) -> None:
        self.classifier = classifier
        self.boundaries = Boundaries()
        self.atoms = Atoms(Characters(vocabulary.orthography.unspaced_scripts))
        self.runs_on = vocabulary.orthography.runs_on
        self.contradicted = PairIndex()
        for situation in vocabulary.contradicted:
            self.contradicted.add(situation, 0)
        self.classes = vocabulary.classes
        self.user_rules: UserRules | None = None
        known = []
        numbers = {
            (tag, casing): class_number(hash_text(tag), CASINGS.index(casing))
            for tag, casing in set(self.classes.values())
        }
        analyses = vocabulary.analyses
        for form in sorted(self.classes):
            known.append((form, numbers[self.classes[form]], multiwords.is_always_whole(analyses[form])))
        self.matches = Matches(known, self.atoms)
        self.tokens = Tokens(self.atoms, self.matches)
        self.multiwords = Multiwords(vocabulary)
        self.features = features(self.tokens, vocabulary)
        self.analyses_of: Callable[[str], list[tuple[Analysis, int]]] = memoized(
            self._scored_analyses, CACHE_WEIGHT
        )

    def _scored_analyses(self, token: str) -> list[tuple[Analysis, int]]:
        """A token's analyses, each with the score of its context-free features. In training that is 0."""
        scored = []
        for analysis in self.multiwords.analyses(token):
            if self.gold is None:
                self.features.analysis(self.classifier, analysis)
            scored.append((analysis, self.classifier.take_score()))
        return scored

    def split(self, text: str, origin: int, is_sentence: bool, gold: GoldSplit | None) -> Segmentation:
        self.gold = gold
        self.atoms.read(text)
        self.matches.find()
        self.boundaries.read(text)
        self.features.prepare(self.boundaries)
        if self.user_rules is not None:
            self.user_rules.mark(self.boundaries, self._is_function_word)
        self._find_tokens()
        self.features.prepare_sentences()
        found = Segmentation(text, origin, self.tokens.stop - atom_table.PADDING)
        opening = atom_table.PADDING
        for number in range(atom_table.PADDING, self.tokens.stop):
            self._add_token(found, number)
            if number + 1 == self.tokens.stop or (not is_sentence and self._ends_sentence(number, opening)):
                found.end_sentence()
                opening = number + 1
        return found

    def _is_function_word(self, word: str) -> bool:
        tag, casing = self.classes.get(folded(word), ("", ""))
        return tag in FUNCTION_TAGS and casing != "capital"

    def _find_tokens(self) -> None:
        self.tokens.clear()
        for atom in range(atom_table.PADDING, self.atoms.stop):
            if atom == atom_table.PADDING or self._divides(atom):
                self.tokens.begin(atom)
            else:
                self.tokens.extend(atom)
        self.tokens.close()

    def _rule_decides(self, verdict: int, situation: int, answer: bool) -> bool:
        """Whether to follow a rule's verdict. In training the classifier always sees the example instead."""
        if verdict == 0 or self.gold is None:
            return verdict != 0 and (verdict & BINDING != 0 or self.contradicted.find(situation, 0) < 0)
        self.gold.agreement.count(situation, answer == (verdict & SPLITS != 0))
        return False

    def _divides(self, atom: int) -> bool:
        atoms = self.atoms
        verdict = self.boundaries.tokens[atoms.start[atom]]
        if atoms.spaced[atom] and not verdict & BINDING and not self.matches.may_join(atom):
            return True
        if verdict & (SPLITS | BINDING) == SPLITS and self.matches.spans[atom]:
            verdict = 0  # the rule would cut a token that the treebank has
        answer = self.gold is not None and atoms.start[atom] in self.gold.token_starts
        situation = hashing.mix(verdict, hashing.mix(atoms.kind[atom - 1], atoms.kind[atom]))
        if self._rule_decides(verdict, situation, answer):
            return verdict & SPLITS != 0
        self.classifier.end_option(0)  # the option of joining has no features
        self.features.gap(self.classifier, atom)
        self.classifier.end_option(0)
        return self.classifier.choose(answer) == 1

    def _ends_sentence(self, token: int, opening: int) -> bool:
        atoms = self.atoms
        atom = self.tokens.first[token + 1]
        verdict = self.boundaries.sentences[atoms.start[atom]]
        is_plain = atoms.is_small[atom - 1] and atoms.is_small[atom] and not self.runs_on
        if is_plain and self.gold is None and not verdict & SPLITS:  # most gaps, so only training scores them
            return False
        answer = self.gold is not None and atoms.start[atom] in self.gold.sentence_starts
        situation = self.features.sentence_situation(verdict, token)
        if self._rule_decides(verdict if situation or verdict & BINDING else 0, situation, answer):
            return verdict & SPLITS != 0
        # The option of going on has no features.
        self.classifier.end_option(self.features.end_margin(verdict))
        self.features.sentence_end(self.classifier, token, opening)
        self.classifier.end_option(0)
        return self.classifier.choose(answer) == 1

    def _add_token(self, found: Segmentation, number: int) -> None:
        atoms = self.atoms
        first = self.tokens.first[number]
        stop = self.tokens.first[number + 1]
        start, end = atoms.start[first], atoms.end[stop - 1]
        found.add(start, end, atoms.spaced[stop] != 0)
        if stop > first + 1 and atoms.has_gaps(first, stop):
            found.set_form(atoms.form(first, stop))
        may_divide = self.multiwords.any_were_seen and not self.tokens.is_whole[number]
        if may_divide and self.multiwords.may_divide(atoms, start, end) and not self._stays_whole(first):
            form = found.form(found.count - 1)
            analyses = self.analyses_of(form)
            if analyses and (words := self._chosen_words(number, analyses)):
                found.set_words(multiwords.spelled(words, form))

    def _stays_whole(self, first: int) -> bool:
        """Whether the token that begins with this atom is an address or one of the user's phrases."""
        start = self.atoms.start[first]
        if self.boundaries.tokens[start + 1] == KEPT:
            return True
        return (
            self.boundaries.tokens[start + 1] == NEVER
            and self.boundaries.tokens[self.atoms.end[first]] == NEVER
        )

    def _chosen_words(self, token: int, analyses: list[tuple[Analysis, int]]) -> Words:
        if len(analyses) == 1:
            return analyses[0][0].words
        for analysis, score in analyses:
            if self.gold is not None:
                self.features.analysis(self.classifier, analysis)
            self.features.multiword(self.classifier, token, analysis.rule_hash)
            self.classifier.end_option(score)
        answer = -1
        if self.gold is not None:
            offered = [analysis.words for analysis, _ in analyses]
            right = self.gold.words.get(self.atoms.start[self.tokens.first[token]], ())
            answer = offered.index(right) if right in offered else -1
        return analyses[self.classifier.choose(answer)][0].words
