"""A word's analyses in a model's dictionaries. docs/architecture.md says how these rules may be changed."""

from lexicon.automata.flat import FlatFst
from lexicon.base.memo import memoized
from lexicon.base.patterns import pattern
from lexicon.base.symbols import nfc, nfd, requoted
from lexicon.dictionaries.lookup import TAG_MARK, Lookup

# How the dictionary spells the word: as it was typed (`Paris` also counts for `PARIS`), in small letters, or
# with a capital that it lacked.
AS_TYPED, LOWERED, CAPITALISED = "typed", "lowered", "capitalised"
# Or the dictionary lacks the word, but has its last few letters as a word.
TAIL = "tail"
SHORTEST_HEAD, SHORTEST_TAIL, LONGEST_TAIL = 2, 5, 20
# The dictionary's number, one of those spellings, the lemma, and the rest of the output. The lemma is empty
# if the dictionary gives none. This is a plain tuple because that is the quickest to make.
Analysis = tuple[int, str, str, str]
# An analyser that does not declare a tag as a symbol writes it letter by letter, as in `cat+N+Pl`.
_SPELT_TAG = pattern(r"(?<=.)(\+[^+<\[#]+|<[^<>]+>|\[[^\[\]]+\])")
_PIECE = pattern(r"[^\s+<>\[\];|:,./#]+")


class Dictionaries:
    def __init__(self, fst: FlatFst) -> None:
        self.lookup = Lookup(fst)
        self.count = self.lookup.sources
        letters = "".join(fst.inputs.names().values())
        # Some analysers spell `é` as two symbols.
        self.has_combining_marks = any("\u0300" <= letter <= "\u036f" for letter in letters)

    def analyses(self, word: str) -> list[Analysis]:
        """The word must be in NFC."""
        found: list[Analysis] = []
        small = word.lower()
        for source in range(self.count):
            before = len(found)
            self._add(word, source, AS_TYPED, found)
            if small != word:
                self._add(small, source, LOWERED, found)
                if word != word.capitalize():
                    self._add(word.capitalize(), source, AS_TYPED, found)
            elif len(found) == before and word != word.capitalize():
                self._add(word.capitalize(), source, CAPITALISED, found)
            if len(found) == before:
                self._add_tail(small, source, found)
        return found

    def _add_tail(self, word: str, source: int, found: list[Analysis]) -> None:
        """Analyse the longest ending that is a word itself, since it is often a compound's last part."""
        tail: list[Analysis] = []
        for at in range(max(SHORTEST_HEAD, len(word) - LONGEST_TAIL), len(word) - SHORTEST_TAIL + 1):
            self._add(word[at:], source, TAIL, tail)
            if tail:
                for _, _, lemma, rest in tail:
                    if rest or lemma:
                        found.append((source, TAIL, word[:at] + lemma if lemma else "", rest))
                return

    def lists(self, word: str, source: int) -> bool:
        """Whether that dictionary has the word in exactly this case."""
        return bool(self._outputs(word, source))

    def _outputs(self, word: str, source: int) -> list[str]:
        outputs = self.lookup.outputs(word, source)
        if outputs or (word.isalpha() and not self.has_combining_marks):
            return outputs
        for spelling in [*requoted(word), nfd(word)]:
            if spelling != word and not outputs:
                outputs = self.lookup.outputs(spelling, source)
        return outputs

    def _add(self, word: str, source: int, spelling: str, found: list[Analysis]) -> None:
        for output in self._outputs(word, source):
            at = output.find(TAG_MARK)
            lemma = output if at < 0 else output[:at]
            # An analyser that declares `+Pl` may still spell out `+N`. Tables have no such tags.
            may_hold_tags = at < 0 or output[at + 1] == "+"
            if may_hold_tags and not lemma.isalpha() and lemma != word:
                output = _SPELT_TAG.sub(TAG_MARK + r"\1" + TAG_MARK, lemma) + output[len(lemma) :]
                at = output.find(TAG_MARK)
                lemma = output if at < 0 else output[:at]
            rest = "" if at < 0 else output[at:]
            found.append((source, spelling, nfc(lemma) if self.has_combining_marks else lemma, rest))


def _tags_of(rest: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(_PIECE.findall(" ".join(rest.split(TAG_MARK)[1::2]))))


# The pieces of the tags in the rest of an output. `<n><f><sg>` and `n;f;sg` both give `n`, `f` and `sg`.
tags_of = memoized(_tags_of)


def _later_lemmas(rest: str) -> list[str]:
    texts = [text.strip("+#~ ") for text in rest.split(TAG_MARK)[::2]]
    return [text for text in texts if text]


# The lemmas that follow a tag, as in a compound, after a prefix tag, or in `ne<part>+biti<vbser>`.
later_lemmas = memoized(_later_lemmas)
