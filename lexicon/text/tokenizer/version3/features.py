# cython: boundscheck=False, initializedcheck=False
"""The features of version 3: those of version 1, with the new rules and a wider view of the sentence."""

from array import array
from collections import Counter

from lexicon.base.arrays import ints
from lexicon.base.indexes import PairIndex
from lexicon.text.tokenizer import boundaries as verdicts
from lexicon.text.tokenizer.boundaries import Boundaries
from lexicon.text.tokenizer.learnt import atoms as atom_table
from lexicon.text.tokenizer.learnt import hashing
from lexicon.text.tokenizer.learnt import tokens as token_table
from lexicon.text.tokenizer.learnt.classifier import SCALE, Classifier
from lexicon.text.tokenizer.learnt.hashing import hash_text
from lexicon.text.tokenizer.learnt.tokens import Tokens
from lexicon.text.tokenizer.learnt.vocabulary import Vocabulary
from lexicon.text.tokenizer.version1 import features as version1
from lexicon.text.tokenizer.version1.features import FeaturesV1
from lexicon.text.tokenizer.version3 import sentences
from lexicon.text.tokenizer.version3.letters import letter_classes
from lexicon.text.tokenizer.version3.substrings import SubstringScanner
from lexicon.text.tokenizer.version3.wordlists import FRENCH_CLITICS
from lexicon.text.tokenizer.version3.words import WordRules

# The number of the first template in each group. Those of version 1 are lower.
GAP, SENTENCE_END, LETTERS = 300, 320, 340
SPLITS = verdicts.SPLITS
# The verdict where no rule sees a reason to end the sentence.
GOES_ON = verdicts.verdict("goes on", False)
# Where no rule ends the sentence, the classifier must win by this much. Treebanks run their headings into the
# text more often than users do. The value was chosen on development data in five languages.
END_MARGIN = SCALE // 4
# A quotation or a bracket that is longer than this, in characters, may well hold several sentences.
SHORT_QUOTATION = 150
# A clitic must be split off in this share of the words that end with it.
CLITIC_SHARE = 0.8
# A treebank that splits off this many of the French clitics would split off the others too.
FEWEST_CLITICS = 5
NOMINAL_TAGS = ("NOUN", "PROPN", "NUM", "X")


class FeaturesV3(FeaturesV1):
    def __init__(self, tokens: Tokens, vocabulary: Vocabulary) -> None:
        FeaturesV1.__init__(self, tokens, vocabulary)
        self.tokens.atoms.follows_joiners = False
        openers = [form for form, (tag, _) in vocabulary.classes.items() if tag not in NOMINAL_TAGS]
        self.scanner = SubstringScanner(WordRules(_abbreviations(vocabulary), _clitics(vocabulary), openers))
        tags = {tag for tag, _ in vocabulary.classes.values() if "VERB" in tag or "AUX" in tag}
        verbs = {hash_text(tag) & ~token_table.CASING_MASK for tag in tags}
        # By a token's entry.
        self.is_verb = array(
            "i", [number & ~token_table.CASING_MASK in verbs for number in self.tokens.matches.classes]
        )
        self.last_verb = self.verb_ahead = self.is_enclosed = ints(0)
        self.begins_words = self.ends_words = self.letter_tag = ints(0)
        # Each letter's place in `letter_classes`, which has three numbers for it.
        self.letters = PairIndex()
        classes = letter_classes(vocabulary)
        for letter in classes:
            self.letters.add(ord(letter), 0)
        self.letter_classes = array("i", [number for numbers in classes.values() for number in numbers])

    def prepare(self, boundaries: Boundaries) -> None:
        atoms = self.tokens.atoms
        self.boundaries = boundaries
        self.scanner.mark(boundaries)
        self._note_enclosed(boundaries.text, sentences.mark_sentences(boundaries).pairs)
        if atoms.stop > len(self.by_rules):
            self.by_rules = ints(2 * atoms.stop)
        for atom in range(atom_table.PADDING, atoms.stop):
            start = atoms.start[atom]
            verdict = self.boundaries.tokens[start]
            self.by_rules[atom] = version1.JOINS + (verdict & SPLITS) if verdict else version1.NO_OPINION
            if not self.boundaries.sentences[start]:
                self.boundaries.sentences[start] = GOES_ON
        if self.letters.size:
            self._note_letters()

    def _note_enclosed(self, text: str, pairs: list[tuple[int, int]]) -> None:
        """Record which places are inside a short quotation or bracket."""
        if len(text) >= len(self.is_enclosed):
            self.is_enclosed = ints(2 * len(text) + 1)
        for at in range(len(text) + 1):
            self.is_enclosed[at] = 0
        for start, end in pairs:
            if (
                end - start <= SHORT_QUOTATION
                or end - start - text.count("\r\n", start, end) <= SHORT_QUOTATION
            ):
                for at in range(start + 1, end):
                    self.is_enclosed[at] = 1

    def _note_letters(self) -> None:
        atoms = self.tokens.atoms
        size = atoms.stop + atom_table.PADDING
        if size > len(self.letter_tag):
            self.begins_words, self.ends_words, self.letter_tag = (
                ints(2 * size),
                ints(2 * size),
                ints(2 * size),
            )
        for atom in range(atom_table.PADDING, size):
            letter = self.letters.find(ord(atoms.codes[atoms.start[atom]]), 0) if atom < atoms.stop else -1
            self.begins_words[atom] = self.letter_classes[3 * letter] if letter >= 0 else 0
            self.ends_words[atom] = self.letter_classes[3 * letter + 1] if letter >= 0 else 0
            self.letter_tag[atom] = self.letter_classes[3 * letter + 2] if letter >= 0 else 0

    def prepare_sentences(self) -> None:
        """Find the verbs. Text that has none is likely to be a heading, which ends without a full stop."""
        tokens = self.tokens
        if tokens.stop >= len(self.last_verb):
            self.last_verb, self.verb_ahead = ints(2 * tokens.stop), ints(2 * tokens.stop)
        for token in range(atom_table.PADDING, tokens.stop):
            is_verb = tokens.entry[token] >= 0 and self.is_verb[tokens.entry[token]]
            self.last_verb[token] = token if is_verb else self.last_verb[token - 1]
        has_verb = False
        for token in range(tokens.stop - 1, atom_table.PADDING - 1, -1):
            has_verb = has_verb or self.last_verb[token] == token
            self.verb_ahead[token] = has_verb
            if self.boundaries.sentences[tokens.atoms.start[tokens.first[token]]] & SPLITS:
                has_verb = False

    def gap(self, classifier: Classifier, right: int) -> None:
        FeaturesV1.gap(self, classifier, right)
        atoms = self.tokens.atoms
        verdict = self.boundaries.tokens[atoms.start[right]]
        if verdict:
            classifier.begin(GAP)
            classifier.add("rule", verdict, 0)
            classifier.add("rule+kinds", verdict, hashing.mix(atoms.kind[right - 1], atoms.kind[right]))
        if self.letters.size:
            self._letter_features(classifier, right)

    def _letter_features(self, classifier: Classifier, right: int) -> None:
        tokens, left = self.tokens, right - 1
        length = min(right - tokens.first[tokens.stop - 1], version1.MANY)
        inner = hashing.mix(self.ends_words[left], self.begins_words[right])
        tags = hashing.mix(self.letter_tag[left], self.letter_tag[right])
        classifier.begin(LETTERS)
        classifier.add("positions", inner, tokens.matches.spans[right] > 0)
        classifier.add("positions+length", inner, length)
        classifier.add("left_positions", hashing.mix(self.begins_words[left], self.ends_words[left]), length)
        classifier.add(
            "right_positions",
            hashing.mix(self.begins_words[right], self.ends_words[right]),
            self.begins_words[right + 1],
        )
        classifier.add("letter_tags", tags, 0)
        classifier.add("letter_tags+length", tags, length)
        classifier.add("letter_tags+after", tags, self.letter_tag[right + 1])

    def sentence_situation(self, verdict: int, last: int) -> int:
        atoms = self.tokens.atoms
        right = self.tokens.first[last + 1]
        by_rules = self.boundaries.tokens[atoms.start[right - 1]]
        is_joined = right - 1 > self.tokens.first[last]
        if by_rules and verdict != GOES_ON and is_joined == (by_rules & SPLITS != 0):
            return 0  # the rules were wrong about whether the last mark is a token of its own
        is_attached = atoms.kind[self.tokens.first[last]] != atoms.kind[right - 1]
        situation = hashing.mix(atoms.kind[right - 1], is_attached)
        if verdict == GOES_ON:
            following = hashing.mix(atoms.kind[right], 2 * atoms.spaced[right] + atoms.is_capital[right])
            following = (following + self.is_enclosed[atoms.start[right]]) & 0x7FFFFFFF
            situation = hashing.mix(situation, following)
        return hashing.mix(verdict, situation)

    def end_margin(self, verdict: int) -> int:
        return END_MARGIN if verdict == GOES_ON else 0

    def sentence_end(self, classifier: Classifier, last: int, opening: int) -> None:
        FeaturesV1.sentence_end(self, classifier, last, opening)
        tokens = self.tokens
        start = tokens.atoms.start[tokens.first[last + 1]]
        verdict = self.boundaries.sentences[start]
        verbs = 2 * (self.last_verb[last] >= opening) + self.verb_ahead[last + 1]
        casing = tokens.classes[last + 1] & token_table.CASING_MASK
        classifier.begin(SENTENCE_END)
        classifier.add("sentence_rule", verdict, 0)
        classifier.add("sentence_rule+last", verdict, tokens.coarse[last])
        classifier.add(
            "sentence_rule+casing", verdict, 2 * casing + tokens.atoms.is_capital[tokens.first[last + 1]]
        )
        classifier.add("enclosed", verdict, self.is_enclosed[start])
        classifier.add("verbs", verdict, verbs)
        classifier.add("verbs+coarse", hashing.mix(verbs, tokens.coarse[last]), tokens.coarse[last + 1])


def _abbreviations(vocabulary: Vocabulary) -> list[str]:
    """The words that the treebank has with a full stop more often than without."""

    def count(form: str) -> int:
        return sum(vocabulary.analyses.get(form, {}).values())

    words = [form.removesuffix(".") for form in vocabulary.analyses if form.endswith(".")]
    return [word for word in words if len(word) > 1 and word[0].isalpha() and count(word + ".") > count(word)]


def _clitics(vocabulary: Vocabulary) -> set[str]:
    """The tokens that begin with a hyphen and that the treebank nearly always splits from the word before."""
    counts = {form: sum(seen.values()) for form, seen in vocabulary.analyses.items() if "-" in form}
    candidates = {form for form in counts if form.startswith("-") and form[1:2].isalpha()}
    longest = max(map(len, candidates), default=0)
    attached = Counter[str]()
    for form, count in counts.items():
        for at in range(max(len(form) - longest, 1), len(form)):
            if form[at] == "-" and not form.startswith("-"):
                attached[form[at:]] += count
    clitics = {form for form in candidates if counts[form] >= CLITIC_SHARE * (counts[form] + attached[form])}
    if len(clitics & FRENCH_CLITICS) >= FEWEST_CLITICS:
        clitics |= FRENCH_CLITICS
    # French has -t-il beside -il, so -t may also link any other clitic to its word.
    links = {
        head for head, _, tail in (clitic.rpartition("-") for clitic in clitics) if f"-{tail}" in clitics
    }
    return {link + clitic for link in links | {""} for clitic in clitics}
