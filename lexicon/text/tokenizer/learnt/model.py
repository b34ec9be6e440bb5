# cython: wraparound=True
"""The learnt tokeniser, and its two files.

`tokenizer.tsv` has the version and the vocabulary, in rows that begin with their kind. `tokenizer.bin` is a
series of little-endian 32-bit words: a CRC-32 of both files, and then each slot that has a weight, followed
by that weight.
"""

import re
from array import array

from lexicon.base.binary import checksum, little_endian
from lexicon.base.errors import LexiconError, quoted
from lexicon.models.files import TOKENIZER_FILES, TOKENIZER_VOCABULARY, TOKENIZER_WEIGHTS, Files, ModelFiles
from lexicon.text.tokenizer.interface import Tokenizer
from lexicon.text.tokenizer.learnt.characters import folded
from lexicon.text.tokenizer.learnt.classifier import SLOTS, Classifier
from lexicon.text.tokenizer.learnt.splitter import ParagraphSplitter
from lexicon.text.tokenizer.learnt.versions import FIRST_VERSION, VERSIONS
from lexicon.text.tokenizer.learnt.vocabulary import AffixRule, Orthography, Vocabulary, Words
from lexicon.text.tokenizer.segmentation import Segmentation
from lexicon.text.tokenizer.user_rules import UserRules


class LearntTokenizer(Tokenizer):
    def __init__(self, files: ModelFiles, user_rules: UserRules | None = None) -> None:
        names, data = files.read(TOKENIZER_VOCABULARY), files.read(TOKENIZER_WEIGHTS)
        recorded = re.match(rb"format\t(\d{1,9})\n", names)
        version = int(recorded[1]) if recorded else FIRST_VERSION
        if version not in VERSIONS:
            path = files.path(TOKENIZER_VOCABULARY)
            raise LexiconError(f"{path}: the newer format {quoted(str(version))}; upgrade lexicon-tagger")
        try:
            if checksum(names, data[4:]) != data[:4]:
                raise ValueError
            self.vocabulary = _read_vocabulary(names)
            self.splitter = ParagraphSplitter(
                self.vocabulary, Classifier(_read_weights(data[4:])), VERSIONS[version]
            )
        except (ValueError, LookupError, OverflowError):
            cause = f"it is damaged, or does not belong with {TOKENIZER_VOCABULARY}"
            damaged = LexiconError(f"{files.path(TOKENIZER_WEIGHTS)}: {cause}; train the tokeniser again")
            raise files.truncation(TOKENIZER_FILES) or damaged from None
        self.splitter.user_rules = user_rules
        self.version = version
        self.is_version1 = version == FIRST_VERSION
        self.records_spacing = not self.is_version1

    def knows(self, word: str) -> bool:
        return folded(word) in self.vocabulary.classes

    def split(self, text: str, origin: int, is_sentence: bool) -> Segmentation:
        return self.splitter.split(text, origin, is_sentence, None)


def pack(version: int, vocabulary: Vocabulary, weights: "array[int]") -> Files:
    rows = [["format", str(version)]]
    rows += [["unspaced", script] for script in sorted(vocabulary.orthography.unspaced_scripts)]
    rows += [["runs_on", "yes"]] if vocabulary.orthography.runs_on else []
    rows += [
        ["rule", prefix, suffix, str(before.count("\t") + 1), before, after]
        for prefix, suffix, before, after in vocabulary.rules
    ]
    for form, token_class in sorted(vocabulary.classes.items()):
        rows.append(["token", form, *token_class])
        rows += [
            ["seen", form, str(count), *words] for words, count in sorted(vocabulary.analyses[form].items())
        ]
    rows += [["word", word, tag] for word, tag in sorted(vocabulary.word_tags.items())]
    rows += [["contradicts", *map(str, sorted(vocabulary.contradicted))]] if vocabulary.contradicted else []
    names = "".join(["\t".join(row) + "\n" for row in rows]).encode()
    pairs = array("i", [number for slot, weight in enumerate(weights) if weight for number in (slot, weight)])
    body = little_endian(pairs).tobytes()
    return {TOKENIZER_VOCABULARY: names, TOKENIZER_WEIGHTS: checksum(names, body) + body}


def _read_vocabulary(names: bytes) -> Vocabulary:
    """The three commonest kinds of row are taken apart by index, which halves the time."""
    classes: dict[str, tuple[str, str]] = {}
    analyses: dict[str, dict[Words, int]] = {}
    word_tags: dict[str, str] = {}
    contradicted: set[int] = set()
    rules, scripts, runs_on = [], [], False
    for line in names.decode().split("\n")[:-1]:
        row = line.split("\t")
        kind, name = row[0], row[1]
        if kind == "token":
            classes[name] = row[2], row[3]
        elif kind == "seen":
            seen = analyses.setdefault(name, {})
            seen[tuple(row[3:]) if len(row) > 3 else ()] = int(row[2])
        elif kind == "word":
            word_tags[name] = row[2]
        elif kind == "unspaced":
            scripts.append(name)
        elif kind == "contradicts":
            contradicted.update(map(int, row[1:]))
        elif kind == "runs_on":
            runs_on = True
        elif kind == "rule":
            suffix, count, *words = row[2:]
            before, after = words[: int(count)], words[int(count) :]
            rules.append(AffixRule(name, suffix, "\t".join(before), "\t".join(after)))
    orthography = Orthography(frozenset(scripts), runs_on)
    return Vocabulary(orthography, classes, analyses, word_tags, rules, contradicted)


def _read_weights(body: bytes) -> "array[int]":
    pairs = little_endian(array("i", body))
    weights = array("h", [0]) * SLOTS
    view = weights
    for at in range(0, len(pairs), 2):
        view[pairs[at]] = pairs[at + 1]
    return weights
