"""Learns when to prefer a dictionary's lemma, by logistic regression over each word's candidates.

The rules are overconfident on their own training words. So each word's candidates come from rules that were
learnt without it.
"""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import product

from lexicon.automata.flat import FlatFst
from lexicon.diagnostics.finding import FEWEST_WORDS
from lexicon.dictionaries.analyses import TAIL, Dictionaries
from lexicon.text.lemmatizer.casing import case_of, lowered
from lexicon.text.lemmatizer.choosing import (
    ANY_WORD,
    MISMATCH_PREFIX,
    PLACEHOLDERS,
    LemmaChooser,
    both_listed,
    cleaned_lemma,
    contexts,
    part_of_speech,
    tag_pieces,
)
from lexicon.text.lemmatizer.fixed_words import is_fixed
from lexicon.text.lemmatizer.model import Lemmatizer
from lexicon.text.lemmatizer.tables import LemmaCounts, LemmaWeights, Tables

LearnRules = Callable[[LemmaCounts], Tables]
LemmaEntry = tuple[str, tuple[str, ...], str]
Feature = tuple[str, str]
# Each candidate's features, and which candidate is right.
Choice = tuple[list[list[Feature]], int]
FOLDS = 5
# How many last letters make two words end alike, and how often one of them is also given the other's tag.
ENDING, WRONG_TAGS = 2, 0.25
# New words are like those that were seen this often or less.
MOST_USES = 10
MOST_WORDS = 50_000
# AdaGrad's passes and rate, and the penalty that each use of a weight applies to it.
PASSES, RATE, L2 = 4, 0.15, 0.001
LEAST_WEIGHT = 0.02
# If a word list has this share of the lemmas of the words that it lists, a lemma in the list always wins.
COMPLETE, DECISIVE_WEIGHT = 0.97, 100.0
# A list with less than this share of the inflected words is one of stems, such as a spelling checker's.
LEAST_INFLECTED = 0.5
# A placeholder is the lemma of this many training words, but is no word itself and no lemma in training.
PLACEHOLDER_WORDS = 3
# A class and a part of speech are a mismatch if at most this share of their words get the right lemma.
# Each of the two must have this many words with the right lemma elsewhere, or too little is known about it.
MISMATCH_SHARE, MISMATCH_EXAMPLES = 0.1, 10


def learn_preferences(entries: LemmaCounts, dictionary: FlatFst, learn_rules: LearnRules) -> LemmaWeights:
    uses = Counter[str]()
    for (word, _, _), count in entries.items():
        uses[lowered(word)] += count
    rare = sorted(word for word in uses if uses[word] <= MOST_USES and not is_fixed(word))
    random.Random(0).shuffle(rare)
    fold_of = {word: number % FOLDS for number, word in enumerate(rare[:MOST_WORDS])}
    dictionaries = Dictionaries(dictionary)
    by_class = sorted({(word, tag[:1], lowered(lemma)) for word, tag, lemma in entries})
    sample = by_class[:: len(by_class) // MOST_WORDS + 1]
    lemmas = {lemma for _, _, lemma in by_class}
    weights = _mismatches(sample, dictionaries) | _placeholders(sample, lemmas, dictionaries)
    fitted = _fitted(list(_choices(entries, fold_of, LemmaChooser(dictionary, weights), learn_rules)))
    inflected = {(word, lemma) for word, _, lemma in entries if word in fold_of and lowered(lemma) != word}
    for source in range(dictionaries.count):
        if _lists_every_lemma(dictionaries, source, inflected):
            fitted[ANY_WORD, both_listed(source)] += DECISIVE_WEIGHT
    for (context, trait), weight in sorted(fitted.items()):
        if abs(weight) >= LEAST_WEIGHT:
            weights.setdefault(context, {})[trait] = round(weight, 2)
    return weights


def _mismatches(entries: list[LemmaEntry], dictionaries: Dictionaries) -> LemmaWeights:
    """For each class, the dictionaries' parts of speech whose lemmas do not suit it."""
    offered, right = Counter[tuple[str, str]](), Counter[tuple[str, str]]()
    for word, (word_class,), gold in entries:
        lemmas = defaultdict(set)
        for source, spelling, lemma, rest in dictionaries.analyses(word):
            if lemma and rest and spelling != TAIL:
                lemmas[word_class, part_of_speech(source, rest)].add(cleaned_lemma(lemma, lowered(word)))
        offered.update(lemmas.keys())
        right.update(pair for pair in lemmas if gold in lemmas[pair])
    classes, names = Counter[str](), Counter[str]()
    for word_class, name in right.elements():
        classes[word_class] += 1
        names[name] += 1
    rows: LemmaWeights = {}
    for word_class, name in product(_well_attested(classes), _well_attested(names)):
        if right[word_class, name] <= MISMATCH_SHARE * offered[word_class, name]:
            rows.setdefault(MISMATCH_PREFIX + word_class, {})[name] = 1
    return rows


def _well_attested(counts: Counter[str]) -> list[str]:
    return sorted(name for name, count in counts.items() if count >= MISMATCH_EXAMPLES)


def _placeholders(entries: list[LemmaEntry], used: set[str], dictionaries: Dictionaries) -> LemmaWeights:
    """`used` has the lemmas of the training data."""
    words_of = defaultdict(set)
    for word, _, _ in entries:
        for source, spelling, lemma, _ in dictionaries.analyses(word):
            if lemma and spelling != TAIL and cleaned_lemma(lemma, lowered(word)) not in used:
                words_of[source, lemma].add(lowered(word))
    found = sorted(
        lemma
        for (source, lemma), words in words_of.items()
        if len(words) >= PLACEHOLDER_WORDS and not dictionaries.lists(lemma, source)
    )
    return {PLACEHOLDERS: dict.fromkeys(found, 1)} if found else {}


def _lists_every_lemma(dictionaries: Dictionaries, source: int, inflected: set[tuple[str, str]]) -> bool:
    """Whether a word that the dictionary lists nearly always has a lemma that it lists too.

    The regression alone would underrate such a list. Invented lemmas mostly follow from the tagger's errors,
    and the training data has few wrong tags.
    """
    lemmas = [lemma for word, lemma in inflected if dictionaries.lists(word, source)]
    listed = sum(dictionaries.lists(lemma, source) for lemma in lemmas)
    has_forms = len(lemmas) >= max(FEWEST_WORDS, LEAST_INFLECTED * len(inflected))
    return has_forms and listed >= COMPLETE * len(lemmas)


def _choices(
    entries: LemmaCounts, fold_of: dict[str, int], chooser: LemmaChooser, learn_rules: LearnRules
) -> Iterator[Choice]:
    for fold in range(min(FOLDS, len(fold_of))):
        others = Counter({entry: n for entry, n in entries.items() if fold_of.get(lowered(entry[0])) != fold})
        rules = Lemmatizer(learn_rules(others), {})
        for word, tag, lemma in _with_wrong_tags(sorted(entries.keys() - others.keys())):
            candidates = chooser.candidates(word, tag, rules)
            if len(candidates) > 1 and lowered(lemma) in candidates:
                features = [
                    [(context, trait) for context in contexts(word, tag) for trait in own.traits]
                    + [(piece, other) for piece in tag_pieces(tag) for other in own.tags]
                    for own in candidates.values()
                ]
                yield features, list(candidates).index(lowered(lemma))


def _with_wrong_tags(entries: list[LemmaEntry]) -> Iterator[LemmaEntry]:
    """A tagger often gets a new word wrong. So some words come again, with the tag of one that ends alike."""
    by_ending = defaultdict(list)
    for word, tag, _ in entries:
        by_ending[word[-ENDING:], case_of(word)].append(tag)
    chance = random.Random(0)
    for word, tag, lemma in entries:
        yield word, tag, lemma
        other = chance.choice(by_ending[word[-ENDING:], case_of(word)])
        if other != tag and chance.random() < WRONG_TAGS:
            yield word, other, lemma


def _fitted(choices: list[Choice]) -> dict[Feature, float]:
    weights: dict[Feature, float] = defaultdict(float)
    squares: dict[Feature, float] = defaultdict(lambda: 1.0)
    shuffler = random.Random(0)
    for _ in range(PASSES):
        shuffler.shuffle(choices)
        for candidates, right in choices:
            scores = [math.fsum(map(weights.__getitem__, features)) for features in candidates]
            odds = [math.exp(score - max(scores)) for score in scores]
            gradient: dict[Feature, float] = defaultdict(float)
            for number, features in enumerate(candidates):
                slope = (number == right) - odds[number] / math.fsum(odds)
                for feature in features:
                    gradient[feature] += slope
            for feature, slope in gradient.items():
                slope -= L2 * weights[feature]
                squares[feature] += slope * slope
                weights[feature] += RATE * slope / math.sqrt(squares[feature])
    return weights
