# cython: boundscheck=False, initializedcheck=False
"""Runs the three classifiers over a paragraph: to split it, or to show a pupil how it is split."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from lexicon.base.memo import memoized
from lexicon.text.tokenizer import interface as segmented
from lexicon.text.tokenizer.builtin.wordlists import ABBREVIATIONS
from lexicon.text.tokenizer.interface import Token
from lexicon.text.tokenizer.learnt import atoms as atomic
from lexicon.text.tokenizer.learnt.atoms import Atoms
from lexicon.text.tokenizer.learnt.characters import Characters, digest_of
from lexicon.text.tokenizer.learnt.classifier import Judge
from lexicon.text.tokenizer.learnt.matches import Matches
from lexicon.text.tokenizer.learnt.multiwords import Multiwords, Option, is_always_whole, spelled
from lexicon.text.tokenizer.learnt.vocabulary import CASINGS, Knowledge, Words
from lexicon.text.tokenizer.version1 import features
from lexicon.text.tokenizer.version1.features import Tokens
from lexicon.text.tokenizer.version1.words import CHUNK_WEIGHT, split_chunk

# The kinds of an option's own cues begin here, past those in `cues`.
FIRST_OWN_KIND = 200
# In atoms. The rules are not asked of a longer chunk.
LONGEST_CHUNK = 100


class Answers:
    """How a paragraph of the training data is split, by offsets into its text."""

    def __init__(self) -> None:
        self.token_starts: set[int] = set()
        self.sentence_starts: set[int] = set()
        # The folded words of each multiword token, by its start.
        self.words: dict[int, Words] = {}


class Splitter:
    def __init__(self, knowledge: Knowledge, judge: Judge) -> None:
        self.judge = judge
        self.atoms = Atoms(Characters(knowledge.writing.unspaced_scripts))
        self.runs_on = knowledge.writing.runs_on
        known = [
            (
                form,
                features.sort_number(digest_of(tag), CASINGS.index(casing)),
                is_always_whole(knowledge.analyses[form]),
            )
            for form, (tag, casing) in sorted(knowledge.sorts.items())
        ]
        self.matches = Matches(known, self.atoms)
        self.tokens = Tokens(self.atoms, self.matches)
        self.multiwords = Multiwords(knowledge)
        self.has_multiwords = any(map(any, knowledge.analyses.values()))
        self.rules_tokens: Callable[[str], list[str]] = memoized(
            partial(split_chunk, abbreviations=ABBREVIATIONS), CHUNK_WEIGHT
        )
        self.options_of: Callable[[str], list[Option]] = memoized(self._options_of)

    def _options_of(self, token: str) -> list[Option]:
        """An option's own cues are weighed once for all, unless the weights are still to be learnt."""
        options = self.multiwords.options(token)
        if self.answers is None:
            for place, option in enumerate(options):
                self._give_own_cues(option.cues)
                options[place] = Option(option.words, option.rule, (), self.judge.take_score())
        return options

    def _give_own_cues(self, own_cues: Sequence[tuple[int, int]]) -> None:
        kind = FIRST_OWN_KIND
        for a, b in own_cues:
            self.judge.cue(kind, a, b)
            kind += 1

    def split(self, text: str, origin: int, is_sentence: bool, answers: Answers | None) -> list[list[Token]]:
        self.answers = answers
        self.atoms.read(text)
        self.matches.find()
        self._find_tokens()
        sentences = []
        sentence = []
        opening = atomic.PADDING
        for number in range(atomic.PADDING, self.tokens.stop):
            sentence.append(self._token(number, origin))
            if number + 1 == self.tokens.stop or (not is_sentence and self._ends_sentence(number, opening)):
                sentences.append(sentence)
                sentence = []
                opening = number + 1
        return sentences

    def _find_tokens(self) -> None:
        atoms = self.atoms
        self.tokens.clear()
        self._ask_rules()
        for atom in range(atomic.PADDING, atoms.stop):
            if (
                atom == atomic.PADDING
                or (atoms.spaced[atom] and not self.matches.may_join(atom))
                or self._divides(atom)
            ):
                self.tokens.begin(atom)
            else:
                self.tokens.extend(atom)
        self.tokens.close()

    def _ask_rules(self) -> None:
        """Note what the built-in rules make of each gap in a chunk. With little data, they guess well."""
        atoms = self.atoms
        first = atomic.PADDING
        while first < atoms.stop:
            stop = first + 1
            while not atoms.spaced[stop]:
                stop += 1
            for atom in range(first, stop):
                self.tokens.by_rules[atom] = features.NO_OPINION
            if stop - first == 2 and atoms.is_small[first] and atoms.text[atoms.start[first + 1]] == ",":
                self.tokens.by_rules[first + 1] = features.DIVIDES  # the commonest case, and a sure one
            elif 1 < stop - first <= LONGEST_CHUNK and not atoms.has_unspaced_script(first, stop):
                self._note_rules(first, stop)
            first = stop

    def _note_rules(self, first: int, stop: int) -> None:
        atoms = self.atoms
        at = atoms.start[first]
        atom = first + 1
        for form in self.rules_tokens(atoms.text[at : atoms.end[stop - 1]]):
            at += len(form)
            while atom < stop and atoms.start[atom] <= at:
                self.tokens.by_rules[atom] = features.DIVIDES if atoms.start[atom] == at else features.JOINS
                atom += 1

    def _divides(self, atom: int) -> bool:
        self.judge.end_option(0)  # to join, which has no cues
        features.gap_cues(self.judge, self.tokens, atom)
        self.judge.end_option(0)
        answer = self.answers is not None and self.atoms.start[atom] in self.answers.token_starts
        return self.judge.choose(answer) == 1

    def _ends_sentence(self, token: int, opening: int) -> bool:
        atom = self.tokens.first[token + 1]
        is_plain = self.atoms.is_small[atom - 1] and self.atoms.is_small[atom] and not self.runs_on
        if is_plain and self.answers is None:  # most gaps are so, and only a pupil gains by them
            return False
        self.judge.end_option(0)  # to go on, which has no cues
        features.ending_cues(self.judge, self.tokens, token, opening)
        self.judge.end_option(0)
        following = self.atoms.start[atom]
        answer = self.answers is not None and following in self.answers.sentence_starts
        return self.judge.choose(answer) == 1

    def _token(self, number: int, origin: int) -> Token:
        atoms = self.atoms
        first = self.tokens.first[number]
        stop = self.tokens.first[number + 1]
        space_after = atoms.spaced[stop] != 0
        token = segmented.new_token(
            atoms.form(first, stop), origin + atoms.start[first], origin + atoms.end[stop - 1], space_after
        )
        if self.has_multiwords and not self.tokens.is_whole[number]:
            options = self.options_of(token.form)
            if options:
                token.words = spelled(self._chosen_words(number, options), token.form)
        return token

    def _chosen_words(self, token: int, options: list[Option]) -> Words:
        if len(options) == 1:
            return options[0].words
        for _, rule, own_cues, own_score in options:
            self._give_own_cues(own_cues)
            features.multiword_cues(self.judge, self.tokens, token, rule)
            self.judge.end_option(own_score)
        answer = -1
        if self.answers is not None:
            offered = [option.words for option in options]
            right = self.answers.words.get(self.atoms.start[self.tokens.first[token]], ())
            answer = offered.index(right) if right in offered else -1
        return options[self.judge.choose(answer)].words
