"""Version 1 of the tokeniser is frozen. If a test here fails, undo the change. Never update a checksum."""

import hashlib
import shutil
from collections import Counter

from support import ROOT

from lexicon.text.tokenizer.learnt.classifier import ClassifierTrainer
from lexicon.text.tokenizer.learnt.splitter import GoldSplit, ParagraphSplitter
from lexicon.text.tokenizer.learnt.vocabulary import AffixRule, Occurrence, Orthography, vocabulary_of
from lexicon.text.tokenizer.version1 import wordlists, words
from lexicon.text.tokenizer.version1.features import FeaturesV1

TEXT = (
    "Mr. Smith can't pay $1,000.50 (10am, 1/2/2020) at https://a.org/b?c=1 or jo.d@b.co.uk :) #fun... "
    "L'eau du lac, Du vin aux kemadır zorulodır. «Hà Nội» học\nsinh! 我去北京大学图书馆。北\n京好吗？ "
    "The U.S. e-mail isn’t a-b-c-d-e—AT&T gonna "
    'cafe\u0301 👨\u200d👩\u200d👧 🇯🇵 McCoy ΟΔΟΣ İyi \u200e "the end." the'
)
KNOWN = ["mr.", "the", "hà nội", "học sinh", "北京", "北京大学图书馆", "a-b-c-d", "du", "lac", ".", "zorulo"]


def checksum(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


def test_every_feature_hashes_to_the_slot_that_released_models_expect():
    """The right answers are arbitrary. Learning them gives a weight to the slot of each feature."""
    seen = Counter(Occurrence(form, (), (f"T{n % 3}",), n % 2 == 0) for n, form in enumerate(KNOWN))
    seen[Occurrence("du", ("de", "le"), ("ADP", "DET"), False)] = 2
    vocabulary = vocabulary_of(seen, Orthography(frozenset(["CJK"]), False))
    vocabulary.rules.append(AffixRule("", "dır", "", "\tdır"))
    weights = []
    for step in 2, 3, 7:
        gold, trainer = GoldSplit(), ClassifierTrainer()
        gold.token_starts.update(range(0, len(TEXT), step), range(1, len(TEXT), 5))
        gold.sentence_starts.update(range(0, len(TEXT), step + 1))
        gold.words[TEXT.index("du")] = ("de", "le")
        ParagraphSplitter(vocabulary, trainer, FeaturesV1).split(TEXT, 0, False, gold)
        weights.append([(slot, weight) for slot, weight in enumerate(trainer.learn()) if weight])
    assert checksum(weights) == "7211b7930359d86d"


def test_the_rules_and_their_word_lists_are_as_released():
    lists = wordlists.ABBREVIATIONS, wordlists.PREFIXES, wordlists.ELIDED, wordlists.FUSED.items()
    tokens = [words.split_substring(text, wordlists.ABBREVIATIONS) for text in TEXT.split()]
    assert (
        checksum([*map(sorted, lists), words._TOKEN.pattern, wordlists.CLITIC, tokens]) == "5d972c524938408e"
    )


def test_two_features_cannot_share_a_number_and_none_is_dropped(sh):
    """The classifier's methods are visible only to compiled code, so this runs the source."""
    shutil.copytree(ROOT / "lexicon", sh.folder / "source/lexicon", ignore=shutil.ignore_patterns("*.so"))
    script = f"from {ClassifierTrainer.__module__} import *\nt = ClassifierTrainer()\n"
    for calls, message in [
        ("for name in 'ab': t.begin(1); t.add(name, 0, 0)", b"a and b have the same number"),
        ("for n in range(MOST_FEATURES + 1): t.add('a', n, 0)\nt.end_option(0)", b"raise MOST_FEATURES"),
    ]:
        assert message in sh.run("cd source; python -", script + calls).stderr
