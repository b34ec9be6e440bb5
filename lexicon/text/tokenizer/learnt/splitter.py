# cython: boundscheck=False, initializedcheck=False
"""Makes the three kinds of decision over a paragraph. In training, it records the right answers instead."""

from __future__ import annotations

from collections.abc import Callable

from lexicon.base.memo import memoized
from lexicon.text.tokenizer import interface
from lexicon.text.tokenizer.interface import Token
from lexicon.text.tokenizer.learnt import atoms as atom_table
from lexicon.text.tokenizer.learnt.atoms import Atoms
from lexicon.text.tokenizer.learnt.characters import Characters
from lexicon.text.tokenizer.learnt.classifier import Classifier
from lexicon.text.tokenizer.learnt.features import TokenizerFeatures
from lexicon.text.tokenizer.learnt.hashing import hash_text
from lexicon.text.tokenizer.learnt.matches import Matches
from lexicon.text.tokenizer.learnt.multiwords import Analysis, Multiwords, is_always_whole, spelled
from lexicon.text.tokenizer.learnt.tokens import Tokens, class_number
from lexicon.text.tokenizer.learnt.vocabulary import CASINGS, Vocabulary, Words


class GoldSplit:
    """How a paragraph of the training data is split, by offsets into its text."""

    def __init__(self) -> None:
        self.token_starts: set[int] = set()
        self.sentence_starts: set[int] = set()
        # The folded words of each multiword token, by its start.
        self.words: dict[int, Words] = {}


class ParagraphSplitter:
    def __init__(
        self, vocabulary: Vocabulary, classifier: Classifier, features: type[TokenizerFeatures]
    ) -> None:
        self.classifier = classifier
        self.atoms = Atoms(Characters(vocabulary.orthography.unspaced_scripts))
        self.runs_on = vocabulary.orthography.runs_on
        known = []
        for form, (tag, casing) in sorted(vocabulary.classes.items()):
            token_class = class_number(hash_text(tag), CASINGS.index(casing))
            known.append((form, token_class, is_always_whole(vocabulary.analyses[form])))
        self.matches = Matches(known, self.atoms)
        self.tokens = Tokens(self.atoms, self.matches)
        self.multiwords = Multiwords(vocabulary)
        self.has_multiwords = any(map(any, vocabulary.analyses.values()))
        self.features = features(self.tokens)
        self.analyses_of: Callable[[str], list[tuple[Analysis, int]]] = memoized(self._scored_analyses)

    def _scored_analyses(self, token: str) -> list[tuple[Analysis, int]]:
        """A token's analyses, each with the score of its context-free features. In training that is 0."""
        scored = []
        for analysis in self.multiwords.analyses(token):
            if self.gold is None:
                self.features.analysis(self.classifier, analysis)
            scored.append((analysis, self.classifier.take_score()))
        return scored

    def split(self, text: str, origin: int, is_sentence: bool, gold: GoldSplit | None) -> list[list[Token]]:
        self.gold = gold
        self.atoms.read(text)
        self.matches.find()
        self._find_tokens()
        sentences = []
        sentence = []
        opening = atom_table.PADDING
        for number in range(atom_table.PADDING, self.tokens.stop):
            sentence.append(self._token(number, origin))
            if number + 1 == self.tokens.stop or (not is_sentence and self._ends_sentence(number, opening)):
                sentences.append(sentence)
                sentence = []
                opening = number + 1
        return sentences

    def _find_tokens(self) -> None:
        atoms = self.atoms
        self.tokens.clear()
        self.features.prepare()
        for atom in range(atom_table.PADDING, atoms.stop):
            if (
                atom == atom_table.PADDING
                or (atoms.spaced[atom] and not self.matches.may_join(atom))
                or self._divides(atom)
            ):
                self.tokens.begin(atom)
            else:
                self.tokens.extend(atom)
        self.tokens.close()

    def _divides(self, atom: int) -> bool:
        self.classifier.end_option(0)  # the option of joining has no features
        self.features.gap(self.classifier, atom)
        self.classifier.end_option(0)
        answer = self.gold is not None and self.atoms.start[atom] in self.gold.token_starts
        return self.classifier.choose(answer) == 1

    def _ends_sentence(self, token: int, opening: int) -> bool:
        atom = self.tokens.first[token + 1]
        is_plain = self.atoms.is_small[atom - 1] and self.atoms.is_small[atom] and not self.runs_on
        if is_plain and self.gold is None:  # most gaps are like this, and only training uses them
            return False
        self.classifier.end_option(0)  # the option of going on has no features
        self.features.sentence_end(self.classifier, token, opening)
        self.classifier.end_option(0)
        following = self.atoms.start[atom]
        answer = self.gold is not None and following in self.gold.sentence_starts
        return self.classifier.choose(answer) == 1

    def _token(self, number: int, origin: int) -> Token:
        atoms = self.atoms
        first = self.tokens.first[number]
        stop = self.tokens.first[number + 1]
        space_after = atoms.spaced[stop] != 0
        token = interface.new_token(
            atoms.form(first, stop), origin + atoms.start[first], origin + atoms.end[stop - 1], space_after
        )
        if self.has_multiwords and not self.tokens.is_whole[number]:
            analyses = self.analyses_of(token.form)
            if analyses:
                token.words = spelled(self._chosen_words(number, analyses), token.form)
        return token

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
