# cython: wraparound=True
"""The ways in which a token might stand for several words: as it did in training, or by a rule of affixes."""

from __future__ import annotations

from collections import Counter

from lexicon.base.symbols import nfd
from lexicon.text.tokenizer.learnt import hashing
from lexicon.text.tokenizer.learnt.atoms import Atoms
from lexicon.text.tokenizer.learnt.characters import folded
from lexicon.text.tokenizer.learnt.vocabulary import AffixRule, Vocabulary, Words

# A token that was seen this often is divided only as it was then.
WELL_KNOWN = 3
SHORTEST_STEM = 2
# A rule must divide this many different tokens, and this share of those that it fits.
LEAST_TOKENS = 2
LEAST_SHARE = 0.02
# A rule that changes letters needs more, or `auxquels` would teach `auxiliaires` to become `à lesiliaires`.
LEAST_RESPELLED_TOKENS = 4
ASCII, HASHES = 128, 1 << 16
WHOLE = AffixRule("", "", "", "")


class Analysis:
    """One way to divide a token into words. All the text is folded."""

    def __init__(self, form: str, words: Words, rule: AffixRule, count: int, total: int) -> None:
        self.form = form
        # Empty if the token stays one word.
        self.words = words
        self.rule = rule
        self.rule_hash = hashing.hash_text("/".join(rule))
        prefix, suffix, before, after = rule
        # The word that contains the stem, and its commonest tag in training.
        stem = form[len(prefix) : len(form) - len(suffix)]
        self.stem_word = before[before.rfind("\t") + 1 :] + stem + after.partition("\t")[0]
        self.stem_tag = ""
        # How often training divided the token in this way, and how often it saw the token.
        self.count_in_training = count
        self.total = total


def rule_of(form: str, words: Words) -> AffixRule:
    """The rule that turns the form into these words. Its stem is the longest text that both share."""
    joined = "\t".join(words)
    word = max(words, key=len)
    if word in form:
        in_form, in_words, length = form.index(word), f"\t{joined}\t".index(f"\t{word}\t"), len(word)
    else:
        from difflib import SequenceMatcher

        in_form, in_words, length = SequenceMatcher(None, form, joined, False).find_longest_match()
    if length < SHORTEST_STEM:
        return AffixRule(form, "", joined, "")
    return AffixRule(form[:in_form], form[in_form + length :], joined[:in_words], joined[in_words + length :])


def productive_rules(vocabulary: Vocabulary) -> list[AffixRule]:
    counts = Counter(
        [rule_of(form, words) for form, seen in vocabulary.analyses.items() for words in seen if words]
    )
    common = sorted(
        [rule for rule in counts if counts[rule] >= _least_tokens(rule) and (rule.prefix or rule.suffix)]
    )
    multiwords = Multiwords(vocabulary._replace(rules=common))
    fits = Counter([rule for form in vocabulary.analyses for rule in multiwords.by_rule(form).values()])
    return [rule for rule in common if counts[rule] >= LEAST_SHARE * fits[rule]]


def _least_tokens(rule: AffixRule) -> int:
    keeps_prefix = rule.before.replace("\t", "") == rule.prefix
    keeps_suffix = rule.after.replace("\t", "") == rule.suffix
    return LEAST_TOKENS if keeps_prefix and keeps_suffix else LEAST_RESPELLED_TOKENS


def is_always_whole(seen: dict[Words, int]) -> bool:
    """Whether a token that training saw with these analyses is always left as one word."""
    return len(seen) == 1 and seen.get((), 0) >= WELL_KNOWN


def _small(character: str) -> int:
    """The code of an ASCII character in lower case."""
    return ord(character) + (32 if "A" <= character <= "Z" else 0)


def _extended(hashed: int, code: int) -> int:
    return (hashed * 33 + code) & (HASHES - 1)


def _pairs(affixes: list[str]) -> bytearray:
    """A table of the pairs of ASCII characters that a text could begin with, if it begins with an affix."""
    table = bytearray(ASCII * ASCII)
    for affix in affixes:
        if affix.isascii():
            for first in [ord(affix[0])] if affix else range(ASCII):
                for second in [ord(affix[1])] if affix[1:] else range(ASCII):
                    table[ASCII * first + second] = True
    return table


class Multiwords:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        # By prefix, and then by suffix.
        self.rules: dict[str, dict[str, list[AffixRule]]] = {}
        for rule in vocabulary.rules:
            self.rules.setdefault(rule.prefix, {}).setdefault(rule.suffix, []).append(rule)
        self.longest_prefix = max([len(rule.prefix) for rule in vocabulary.rules], default=0)
        self.longest_suffix = max([len(rule.suffix) for rule in vocabulary.rules], default=0)
        divided = [form for form, seen in vocabulary.analyses.items() if len(seen) > 1 or () not in seen]
        self.any_were_seen = bool(divided)
        # For each hash, whether training divided a token that has it.
        self.was_divided = bytearray(HASHES)
        for form in divided:
            hashed = 0
            for letter in form:
                hashed = _extended(hashed, ord(letter))
            self.was_divided[hashed] = True
        # For each pair of ASCII characters, whether a token that begins or ends with them could fit a rule.
        # These two tables save 7% of the instructions of `tokenize` on English.
        self.first_pairs = _pairs([rule.prefix for rule in vocabulary.rules if not rule.suffix])
        self.last_pairs = _pairs([rule.suffix[::-1] for rule in vocabulary.rules if rule.suffix])

    def may_divide(self, atoms: Atoms, start: int, end: int) -> bool:
        """A quick test of the token at these offsets, which is false for most that have no `analyses`."""
        hashed = 0
        for at in range(start, end):
            if not " " < atoms.codes[at] < "\x80":
                return True
            hashed = _extended(hashed, _small(atoms.codes[at]))
        if self.was_divided[hashed]:
            return True
        if end - start < SHORTEST_STEM:
            return False
        first = ASCII * _small(atoms.codes[start]) + _small(atoms.codes[start + 1])
        last = ASCII * _small(atoms.codes[end - 1]) + _small(atoms.codes[end - 2])
        return self.first_pairs[first] != 0 or self.last_pairs[last] != 0

    def analyses(self, token: str) -> list[Analysis]:
        """List the token's analyses, with the undivided one first. An empty list means it is one word."""
        form = token.lower() if token.isascii() else folded(token)
        seen = self.vocabulary.analyses.get(form, {})
        total = sum(seen.values()) if seen else 0
        found = {words: rule_of(form, words) for words in sorted(seen) if words} if seen else {}
        if total < WELL_KNOWN:
            for words, rule in self.by_rule(form).items():
                found.setdefault(words, rule)
        if not found:
            return []
        analyses = [Analysis(form, words, rule, seen.get(words, 0), total) for words, rule in found.items()]
        if total < WELL_KNOWN or () in seen:
            analyses.insert(0, Analysis(form, (), WHOLE, seen.get((), 0), total))
        for analysis in analyses:
            analysis.stem_tag = self.vocabulary.word_tags.get(analysis.stem_word, "")
        return analyses

    def by_rule(self, form: str) -> dict[Words, AffixRule]:
        """What each rule that fits makes of a folded token."""
        found: dict[Words, AffixRule] = {}
        room = len(form) - SHORTEST_STEM
        for begin in range(min(self.longest_prefix, room) + 1):
            group = self.rules.get(form[:begin])
            if group is not None:
                for end in range(len(form) - min(self.longest_suffix, room - begin), len(form) + 1):
                    for rule in group.get(form[end:], ()):
                        stem = form[begin:end]
                        if stem == stem.strip(" "):
                            found.setdefault(tuple((rule.before + stem + rule.after).split("\t")), rule)
        return found


def spelled(words: Words, token: str) -> Words:
    """Folded words, in the token's own spelling where they follow it from its start or from its end."""
    if token.isascii() and token.islower():
        return words
    if len(words) == 2 and token.isascii() and words[0] + words[1] == token.lower() and "`" not in token:
        return token[: len(words[0])], token[len(words[0]) :]  # the usual case, as in `Ahab's`
    front = _followed(words, token, from_end=False)
    back = _followed(words[len(front) :], token, from_end=True)
    middle = list(words[len(front) : len(words) - len(back)])
    if token.isupper() and len(token) > 1:
        middle = [word.upper() for word in middle]
    elif middle and not front and token[0].isupper():
        middle[0] = middle[0][:1].upper() + middle[0][1:]
    return (*front, *middle, *reversed(back))


def _followed(words: Words, token: str, from_end: bool) -> list[str]:
    """The stretches of the token that spell those words, for as long as they do."""
    pieces = []
    for word in reversed(words) if from_end else words:
        # Decomposed, a character has the same length wherever it stands.
        lacking = len(nfd(word))
        length = 0
        while lacking > 0 and length < len(token):
            length += 1
            character = token[-length] if from_end else token[length - 1]
            lacking -= 1 if character.isascii() or character == "İ" else len(nfd(character))
        cut = len(token) - length if from_end else length
        piece, token = (token[cut:], token[:cut]) if from_end else (token[:cut], token[cut:])
        if folded(piece) != word:
            break
        pieces.append(piece)
    return pieces
