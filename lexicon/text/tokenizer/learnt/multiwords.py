# cython: wraparound=True
"""The ways in which a token might stand for several words: as it did in training, or by a rule of affixes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple
from unicodedata import normalize

from lexicon.text.tokenizer.learnt.characters import digest_of, folded
from lexicon.text.tokenizer.learnt.vocabulary import Knowledge, Rule, Words

# A token that was seen this often is divided only as it was then.
WELL_KNOWN = 3
SHORTEST_STEM = 2
LONG_WORD = 8
# A rule must divide this many different tokens, and this share of those that it fits.
LEAST_TOKENS = 2
LEAST_SHARE = 0.02
WHOLE = Rule("", "", "", "")


class Option(NamedTuple):
    # Folded; none if the token is one word.
    words: Words
    # The hash of its rule, and the cues that do not depend on the context.
    rule: int
    cues: Sequence[tuple[int, int]]
    # The sum of the weights of any such cues that have been taken out.
    score: int = 0


def rule_of(form: str, words: Words) -> Rule:
    """Its stem is the longest stretch that the token shares with one word. With none, it takes off all."""
    joined = "\t".join(words)
    word = max(words, key=len)
    if word in form:
        in_form, in_words, length = form.index(word), f"\t{joined}\t".index(f"\t{word}\t"), len(word)
    else:
        in_form, in_words, length = SequenceMatcher(None, form, joined, False).find_longest_match()
    if length < SHORTEST_STEM:
        return Rule(form, "", joined, "")
    return Rule(form[:in_form], form[in_form + length :], joined[:in_words], joined[in_words + length :])


def productive_rules(knowledge: Knowledge) -> list[Rule]:
    counts = Counter(
        [rule_of(form, words) for form, seen in knowledge.analyses.items() for words in seen if words]
    )
    common = sorted(
        [rule for rule in counts if counts[rule] >= LEAST_TOKENS and (rule.prefix or rule.suffix)]
    )
    multiwords = Multiwords(knowledge._replace(rules=common))
    fits = Counter([rule for form in knowledge.analyses for rule in multiwords.by_rule(form).values()])
    return [rule for rule in common if counts[rule] >= LEAST_SHARE * fits[rule]]


def is_always_whole(seen: dict[Words, int]) -> bool:
    """Whether a token with those analyses has no options."""
    return len(seen) == 1 and seen.get((), 0) >= WELL_KNOWN


class Multiwords:
    def __init__(self, knowledge: Knowledge) -> None:
        self.knowledge = knowledge
        # By prefix, and then by suffix.
        self.rules: dict[str, dict[str, list[Rule]]] = {}
        for rule in knowledge.rules:
            self.rules.setdefault(rule.prefix, {}).setdefault(rule.suffix, []).append(rule)
        self.longest_prefix = max([len(rule.prefix) for rule in knowledge.rules], default=0)
        self.longest_suffix = max([len(rule.suffix) for rule in knowledge.rules], default=0)

    def options(self, token: str) -> list[Option]:
        """Leaving the token whole comes first, if it is an option. None at all means just that."""
        form = token.lower() if token.isascii() else folded(token)
        seen = self.knowledge.analyses.get(form)
        if seen is None:
            if not self.by_rule(form):
                return []
            seen = {}
        total = sum(seen.values())
        found = {words: rule_of(form, words) for words in sorted(seen) if words}
        if total < WELL_KNOWN:
            found = found | {words: rule for words, rule in self.by_rule(form).items() if words not in found}
        if not found:
            return []
        options = [
            self._option(form, words, rule, seen.get(words, 0), total) for words, rule in found.items()
        ]
        if total < WELL_KNOWN or () in seen:
            options.insert(0, self._option(form, (), WHOLE, seen.get((), 0), total))
        return options

    def by_rule(self, form: str) -> dict[Words, Rule]:
        """What each rule that fits makes of a folded token."""
        found: dict[Words, Rule] = {}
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

    def _option(self, form: str, words: Words, rule: Rule, count: int, total: int) -> Option:
        stem = form[len(rule.prefix) : len(form) - len(rule.suffix)]
        word = rule.before.rpartition("\t")[2] + stem + rule.after.partition("\t")[0]
        name = digest_of("/".join(rule))
        sides = 2 * bool(rule.prefix) + bool(rule.suffix)
        tag = digest_of(self.knowledge.word_tags.get(word, ""))
        length = 2 * min(len(word), LONG_WORD) + (tag != 0)
        # Each cue is a pair of numbers, and its place here is its kind.
        pairs = [
            (sides, (WELL_KNOWN + 1) * min(count, WELL_KNOWN) + min(total, WELL_KNOWN)),
            (sides, 1 + 4 * count // total if total else 0),
            (sides, length),
            (sides, tag),
            (name, 0),
            (name, tag),
            (name, length),
            (name, digest_of(form)),
            (digest_of(f"{rule.prefix}/{rule.before}"), tag),
            (digest_of(f"{rule.suffix}/{rule.after}"), tag),
            (digest_of(word), 0),
        ]
        for size in range(1, 4):
            for edge in digest_of(word[:size]), digest_of(word[-size:]):
                pairs += [(edge, 0), (edge, name)]
        return Option(words, name, pairs)


def spelled(words: Words, token: str) -> Words:
    """Folded words, in the token's own spelling where they follow it from its start or from its end."""
    if not words or (token.isascii() and token.islower()):
        return words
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
        lacking = len(normalize("NFD", word))
        length = 0
        while lacking > 0 and length < len(token):
            length += 1
            character = token[-length] if from_end else token[length - 1]
            lacking -= 1 if character.isascii() or character == "İ" else len(normalize("NFD", character))
        cut = len(token) - length if from_end else length
        piece, token = (token[cut:], token[:cut]) if from_end else (token[:cut], token[cut:])
        if folded(piece) != word:
            break
        pieces.append(piece)
    return pieces
