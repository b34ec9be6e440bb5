"""The learnt tokeniser, and its two files.

`tokenizer.tsv` has its knowledge, as rows that begin with their kind. `tokenizer.bin` is little-endian
32-bit words: a CRC-32 of that file and of the words that follow; then each slot that has a weight, with it.
"""

from array import array

from lexicon.base.binary import checksum, little_endian
from lexicon.base.errors import LexiconError, quoted
from lexicon.models.files import Files, ModelFiles
from lexicon.text.files import TOKENIZER_KNOWLEDGE, TOKENIZER_WEIGHTS
from lexicon.text.tokenizer.interface import Segmenter, Token
from lexicon.text.tokenizer.learnt.classifier import SLOTS, Judge
from lexicon.text.tokenizer.learnt.splitter import Splitter
from lexicon.text.tokenizer.learnt.vocabulary import Knowledge, Rule, Writing

FORMAT_VERSION = "1"


class Tokenizer(Segmenter):
    def __init__(self, files: ModelFiles) -> None:
        names, data = files.read(TOKENIZER_KNOWLEDGE), files.read(TOKENIZER_WEIGHTS)
        kind, _, version = names.partition(b"\n")[0].decode(errors="replace").partition("\t")
        if kind == "format" and version.isdigit() and version != FORMAT_VERSION:
            path = files.path(TOKENIZER_KNOWLEDGE)
            raise LexiconError(f"{path}: the newer format {quoted(version)}; upgrade lexicon-tagger")
        try:
            if checksum(names, data[4:]) != data[:4]:
                raise ValueError
            self.splitter = Splitter(_read_knowledge(names), Judge(_read_weights(data[4:])))
        except (ValueError, LookupError, OverflowError):
            raise LexiconError(
                f"{files.path(TOKENIZER_WEIGHTS)}: it is damaged, or does not belong with "
                f"{TOKENIZER_KNOWLEDGE}; train the tokeniser again"
            ) from None

    def split(self, text: str, origin: int, is_sentence: bool) -> list[list[Token]]:
        return self.splitter.split(text, origin, is_sentence, None)


def pack(knowledge: Knowledge, weights: "array[int]") -> Files:
    rows = [
        ["format", FORMAT_VERSION],
        *(["unspaced", script] for script in sorted(knowledge.writing.unspaced_scripts)),
    ]
    rows += [["runs_on", "yes"]] if knowledge.writing.runs_on else []
    rows += [
        ["rule", prefix, suffix, str(before.count("\t") + 1), before, after]
        for prefix, suffix, before, after in knowledge.rules
    ]
    for form, sort in sorted(knowledge.sorts.items()):
        rows.append(["token", form, *sort])
        rows += [
            ["seen", form, str(count), *words] for words, count in sorted(knowledge.analyses[form].items())
        ]
    rows += [["word", word, tag] for word, tag in sorted(knowledge.word_tags.items())]
    names = "".join(["\t".join(row) + "\n" for row in rows]).encode()
    pairs = array("i", [number for slot, weight in enumerate(weights) if weight for number in (slot, weight)])
    body = little_endian(pairs).tobytes()
    return {TOKENIZER_KNOWLEDGE: names, TOKENIZER_WEIGHTS: checksum(names, body) + body}


def _read_knowledge(names: bytes) -> Knowledge:
    knowledge = Knowledge(Writing(frozenset(), False), {}, {}, {}, [])
    scripts = []
    runs_on = False
    for line in names.decode().split("\n")[:-1]:
        kind, name, *values = line.split("\t")
        if kind == "token":
            tag, casing = values
            knowledge.sorts[name] = tag, casing
        elif kind == "seen":
            knowledge.analyses.setdefault(name, {})[tuple(values[1:])] = int(values[0])
        elif kind == "word":
            (knowledge.word_tags[name],) = values
        elif kind == "unspaced":
            scripts.append(name)
        elif kind == "runs_on":
            runs_on = True
        elif kind == "rule":
            suffix, count, *words = values
            before, after = words[: int(count)], words[int(count) :]
            knowledge.rules.append(Rule(name, suffix, "\t".join(before), "\t".join(after)))
    return knowledge._replace(writing=Writing(frozenset(scripts), runs_on))


def _read_weights(body: bytes) -> "array[int]":
    pairs = little_endian(array("i", body))
    weights = array("h", [0]) * SLOTS
    for slot, weight in zip(pairs[::2], pairs[1::2], strict=True):
        weights[slot] = weight
    return weights
