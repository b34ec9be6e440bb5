# cython: boundscheck=False, initializedcheck=False
"""FROZEN: the features of version 1. Even their order matters, since it gives each template its number."""

from collections.abc import Callable
from functools import partial

from lexicon.base.arrays import ints
from lexicon.base.memo import memoized
from lexicon.text.tokenizer.boundaries import Boundaries
from lexicon.text.tokenizer.learnt import atoms as atom_table
from lexicon.text.tokenizer.learnt import hashing
from lexicon.text.tokenizer.learnt import tokens as token_table
from lexicon.text.tokenizer.learnt.classifier import Classifier
from lexicon.text.tokenizer.learnt.features import TokenizerFeatures
from lexicon.text.tokenizer.learnt.matches import Matches
from lexicon.text.tokenizer.learnt.multiwords import Analysis
from lexicon.text.tokenizer.learnt.tokens import Tokens
from lexicon.text.tokenizer.learnt.vocabulary import Vocabulary
from lexicon.text.tokenizer.version1.wordlists import ABBREVIATIONS
from lexicon.text.tokenizer.version1.words import CACHE_WEIGHT, split_substring

# The number of the first template in each group.
GAP, SPACED_GAP, SENTENCE_END, MULTIWORD, ANALYSIS = 1, 51, 101, 151, 200
# Counts and lengths are distinguished up to these.
MANY, LONG_WORD = 5, 8
# What the rules in `words` say about a gap.
NO_OPINION, JOINS, DIVIDES = 0, 1, 2
# The rules are not applied to a substring with more atoms than this.
LONGEST_SUBSTRING = 100


class FeaturesV1(TokenizerFeatures):
    def __init__(self, tokens: Tokens, vocabulary: Vocabulary) -> None:
        TokenizerFeatures.__init__(self, tokens, vocabulary)
        # For each atom, what the rules say about the gap before it.
        self.by_rules = ints(0)
        self.rules_tokens: Callable[[str], list[str]] = memoized(
            partial(split_substring, abbreviations=ABBREVIATIONS), CACHE_WEIGHT
        )

    def prepare(self, boundaries: Boundaries) -> None:
        """Record what the rules say about each gap. With little training data, they are a good guess."""
        atoms = self.tokens.atoms
        if atoms.stop > len(self.by_rules):
            self.by_rules = ints(2 * atoms.stop)
        first = atom_table.PADDING
        while first < atoms.stop:
            stop = first + 1
            while not atoms.spaced[stop]:
                stop += 1
            for atom in range(first, stop):
                self.by_rules[atom] = NO_OPINION
            if stop - first == 2 and atoms.is_small[first] and atoms.text[atoms.start[first + 1]] == ",":
                self.by_rules[first + 1] = DIVIDES  # the commonest case, and a sure one
            elif 1 < stop - first <= LONGEST_SUBSTRING and not atoms.has_unspaced_script(first, stop):
                self._note_rules(first, stop)
            first = stop

    def _note_rules(self, first: int, stop: int) -> None:
        atoms = self.tokens.atoms
        at = atoms.start[first]
        atom = first + 1
        for form in self.rules_tokens(atoms.text[at : atoms.end[stop - 1]]):
            at += len(form)
            while atom < stop and atoms.start[atom] <= at:
                self.by_rules[atom] = DIVIDES if atoms.start[atom] == at else JOINS
                atom += 1

    def gap(self, classifier: Classifier, right: int) -> None:
        tokens = self.tokens
        atoms = tokens.atoms
        left = right - 1
        by_rules = self.by_rules[right]
        classifier.begin(SPACED_GAP if atoms.spaced[right] else GAP)
        # Each outer atom is combined with whether a space separates it from the inner ones.
        before = atoms.hash[left - 1] ^ atoms.spaced[left]
        after = atoms.hash[right + 1] ^ atoms.spaced[right + 1]
        shape_before = atoms.shape[left - 1] ^ atoms.spaced[left]
        shape_after = atoms.shape[right + 1] ^ atoms.spaced[right + 1]
        shape_two_before = atoms.shape[left - 2] ^ atoms.spaced[left - 1]
        shape_two_after = atoms.shape[right + 2] ^ atoms.spaced[right + 2]
        coarse_before = atoms.coarse[left - 1] ^ atoms.spaced[left]
        coarse_after = atoms.coarse[right + 1] ^ atoms.spaced[right + 1]
        spaces = 2 * atoms.spaced[left] + atoms.spaced[right + 1]
        texts = hashing.mix(atoms.hash[left], atoms.hash[right])
        shapes = hashing.mix(atoms.shape[left], atoms.shape[right])
        coarse = hashing.mix(atoms.coarse[left], atoms.coarse[right])
        classifier.add("bias", 0, 0)
        classifier.add("coarse", coarse, 0)
        classifier.add("coarse+next_coarse", coarse, hashing.mix(atoms.coarse[right + 1], spaces))
        classifier.add("shapes", shapes, 0)
        classifier.add("shapes+before", shapes, shape_before)
        classifier.add("shapes+after", shapes, shape_after)
        classifier.add("shapes+around", shapes, hashing.mix(shape_before, shape_after))
        classifier.add("shapes+two_after", shapes, hashing.mix(shape_after, shape_two_after))
        classifier.add("shapes+two_before", shapes, hashing.mix(shape_before, shape_two_before))
        classifier.add("left", atoms.hash[left], 0)
        classifier.add("right", atoms.hash[right], 0)
        classifier.add("before+left_shape", before, atoms.shape[left])
        classifier.add("after+right_shape", after, atoms.shape[right])
        classifier.add("texts", texts, 0)
        classifier.add("before+left", before, atoms.hash[left])
        classifier.add("after+right", after, atoms.hash[right])
        classifier.add("texts+before", texts, before)
        classifier.add("texts+after", texts, after)
        classifier.add("texts+shape_after", texts, shape_after)
        classifier.add("left+right_coarse", atoms.hash[left], atoms.coarse[right])
        classifier.add("left_coarse+right", atoms.coarse[left], atoms.hash[right])
        classifier.add("left+coarses", hashing.mix(coarse_before, atoms.hash[left]), atoms.coarse[right])
        classifier.add("right+coarses", hashing.mix(coarse_after, atoms.hash[right]), atoms.coarse[left])
        _growing_token_features(classifier, tokens, right, coarse)
        _known_token_features(classifier, tokens.matches, right, coarse)
        classifier.add("rules", by_rules, 0)
        classifier.add("rules+coarse", by_rules, coarse)
        classifier.add("rules+right_shape", by_rules, atoms.shape[right])
        classifier.add("rules+space_after", by_rules, atoms.spaced[right + 1])
        classifier.add("rules+space+shapes", 2 * by_rules + atoms.spaced[right + 1], shapes)
        classifier.add("rules+space+coarse", 2 * by_rules + atoms.spaced[right + 1], coarse)

    def sentence_end(self, classifier: Classifier, last: int, opening: int) -> None:
        tokens = self.tokens
        classifier.begin(SENTENCE_END)
        following = last + 1
        gap = tokens.spaced[following]
        shapes = hashing.mix(tokens.shape[last], tokens.shape[following] ^ gap)
        coarse = hashing.mix(tokens.coarse[last], tokens.coarse[following] ^ gap)
        next_coarse = tokens.coarse[following]
        length = last - opening
        length = length if length < MANY else MANY + min(length // 8, 4)
        classifier.add("coarse", coarse, 0)
        classifier.add("shapes+before", shapes, tokens.shape[last - 1] ^ tokens.spaced[last])
        classifier.add("shapes+after", shapes, tokens.shape[following + 1] ^ tokens.spaced[following + 1])
        classifier.add("last+next_coarse", tokens.hash[last], next_coarse ^ gap)
        classifier.add("next+coarse", tokens.hash[following], coarse)
        classifier.add("last", tokens.hash[last], 0)
        classifier.add("next", tokens.hash[following], next_coarse)
        classifier.add("last_two", hashing.mix(tokens.hash[last - 1], tokens.hash[last]), next_coarse)
        classifier.add(
            "next_two", hashing.mix(tokens.hash[following], tokens.hash[following + 1]), next_coarse
        )
        classifier.add("next_class", tokens.classes[following], coarse)
        classifier.add(
            "both_classes", hashing.mix(tokens.classes[last], tokens.classes[following]), next_coarse
        )
        classifier.add(
            "last_two_classes", hashing.mix(tokens.classes[last - 1], tokens.classes[last]), coarse
        )
        classifier.add(
            "next_two_classes", hashing.mix(tokens.classes[following], tokens.classes[following + 1]), coarse
        )
        classifier.add(
            "coarse_around", hashing.mix(tokens.coarse[last - 1], tokens.coarse[following + 1]), coarse
        )
        classifier.add("length+coarse", length, coarse)
        classifier.add("length+opening", hashing.mix(length, tokens.shape[opening]), tokens.shape[last])
        classifier.add(
            "shapes_after", hashing.mix(tokens.shape[following + 1], tokens.shape[following + 2]), coarse
        )
        classifier.add("shapes_before", hashing.mix(tokens.shape[last - 2], tokens.shape[last - 1]), shapes)
        classifier.add("last_shape", tokens.shape[last], gap)
        classifier.add("bias", 0, 0)
        # Whether the next word has a capital, and whether it usually has.
        usual_casing = tokens.classes[following] & token_table.CASING_MASK
        capital = 2 * usual_casing + tokens.atoms.is_capital[tokens.first[following]]
        closing = tokens.atoms.shape[tokens.first[following] - 1]
        is_simple = tokens.first[following] - tokens.first[last] == 1
        classifier.add("capital", capital, 0)
        classifier.add("capital+last_coarse", capital, tokens.coarse[last])
        classifier.add("closing+is_capital", hashing.mix(closing, is_simple), capital & 1)
        classifier.add("closing+capital", hashing.mix(closing, is_simple), capital)
        before = hashing.mix(tokens.shape[last - 1], 2 * tokens.spaced[last] + gap)
        classifier.add("shape_before+spaces", before, tokens.coarse[last])
        classifier.add("next_ending", hashing.mix(tokens.ending(following), capital), is_simple)
        classifier.add("last_tag", tokens.classes[last] | token_table.CASING_MASK, capital)
        classifier.add("next_tag", tokens.classes[following] | token_table.CASING_MASK, capital & 1)
        classifier.add("length+capital", hashing.mix(min(length, MANY), capital), tokens.coarse[last])

    def multiword(self, classifier: Classifier, token: int, rule: int) -> None:
        tokens = self.tokens
        classifier.begin(MULTIWORD)
        both = hashing.mix(rule, tokens.hash[token])
        classifier.add("shape", rule, tokens.shape[token])
        classifier.add("before", rule, tokens.hash[token - 1])
        classifier.add("after", rule, tokens.hash[token + 1])
        classifier.add("class_before", rule, tokens.classes[token - 1])
        classifier.add("class_after", rule, tokens.classes[token + 1])
        classifier.add("ending_before", rule, tokens.ending(token - 1))
        classifier.add("ending_after", rule, tokens.ending(token + 1))
        classifier.add(
            "classes_around", rule, hashing.mix(tokens.classes[token - 1], tokens.classes[token + 1])
        )
        classifier.add(
            "classes_before", rule, hashing.mix(tokens.classes[token - 2], tokens.classes[token - 1])
        )
        classifier.add(
            "class+ending_before", rule, hashing.mix(tokens.classes[token - 1], tokens.ending(token - 1))
        )
        classifier.add(
            "word+class_before", rule, hashing.mix(tokens.hash[token - 2], tokens.classes[token - 1])
        )
        classifier.add("token+class_before", both, tokens.classes[token - 1])
        classifier.add("token+coarse", both, tokens.coarse[token])

    def analysis(self, classifier: Classifier, analysis: Analysis) -> None:
        form, rule, word = analysis.form, analysis.rule, analysis.stem_word
        count, total = analysis.count_in_training, analysis.total
        sides = 2 * bool(rule.prefix) + bool(rule.suffix)
        tag = hashing.hash_text(analysis.stem_tag)
        length = 2 * min(len(word), LONG_WORD) + (tag != 0)
        classifier.begin(ANALYSIS)
        classifier.add("sides+counts", sides, 4 * min(count, 3) + min(total, 3))
        classifier.add("sides+share", sides, 1 + 4 * count // total if total else 0)
        classifier.add("sides+length", sides, length)
        classifier.add("sides+tag", sides, tag)
        classifier.add("rule", analysis.rule_hash, 0)
        classifier.add("rule+tag", analysis.rule_hash, tag)
        classifier.add("rule+length", analysis.rule_hash, length)
        classifier.add("rule+form", analysis.rule_hash, hashing.hash_text(form))
        classifier.add("prefix+tag", hashing.hash_text(f"{rule.prefix}/{rule.before}"), tag)
        classifier.add("suffix+tag", hashing.hash_text(f"{rule.suffix}/{rule.after}"), tag)
        classifier.add("word", hashing.hash_text(word), 0)
        for size in range(1, 4):
            for edge in hashing.hash_text(word[:size]), hashing.hash_text(word[max(len(word) - size, 0) :]):
                classifier.add("affix", edge, 0)
                classifier.add("affix+rule", edge, analysis.rule_hash)


def _growing_token_features(classifier: Classifier, tokens: Tokens, right: int, coarse: int) -> None:
    atoms = tokens.atoms
    token = tokens.stop - 1
    length = right - tokens.first[token]
    token_class = tokens.matches.class_of(tokens.hash[token], length) + 1
    longer = tokens.matches.class_of(atoms.extended(tokens.hash[token], right), length + 1) + 1
    length = min(length, MANY)
    classifier.add("token", tokens.hash[token], 0)
    classifier.add("token+right", tokens.hash[token], atoms.hash[right])
    classifier.add("length+coarse", length, coarse)
    classifier.add("length+is_known", hashing.mix(length, 3 * min(token_class, 2) + min(longer, 2)), coarse)
    classifier.add("length+class", hashing.mix(length, token_class & 0x7FFFFFFF), atoms.shape[right])
    classifier.add("length+right", length, atoms.hash[right])
    classifier.add("length+left", length, atoms.hash[right - 1])
    classifier.add("punctuation", tokens.punctuation[token], atoms.spaced[right + 1])
    classifier.add("first_atom", atoms.hash[tokens.first[token]], atoms.spaced[right + 1] + 2 * (length > 1))
    punctuation = hashing.mix(tokens.punctuation[token], atoms.spaced[right + 1])
    classifier.add("punctuation+right_shape", punctuation, atoms.shape[right])
    # The kinds of punctuation that come before the next space, as an e-mail address's @ does.
    ahead = 0
    atom = right + 1
    while not atoms.spaced[atom] and atom < right + 2 * MANY:
        ahead |= atoms.punctuation_bit(atom)
        atom += 1
    classifier.add("punctuation_ahead", ahead, coarse)


def _known_token_features(classifier: Classifier, matches: Matches, right: int, coarse: int) -> None:
    ends = min(matches.ends[right - 1], MANY)
    begins = min(matches.begins[right], MANY)
    spans = min(matches.spans[right], MANY)
    classifier.add("known_ends", ends, coarse)
    classifier.add("known_begins", begins, coarse)
    classifier.add("known_spans", spans, coarse)
    classifier.add("known_lengths", hashing.mix(hashing.mix(ends, begins), spans), coarse)
    classifier.add("ending_class", matches.ending_class[right - 1], hashing.mix(ends, spans))
    classifier.add("beginning_class", matches.beginning_class[right], hashing.mix(begins, spans))
    classifier.add(
        "both_classes", hashing.mix(matches.ending_class[right - 1], matches.beginning_class[right]), spans
    )
    around = hashing.mix(matches.spans[right - 1], matches.spans[right + 1])
    classifier.add("spans_around", hashing.mix(begins, spans), around)
