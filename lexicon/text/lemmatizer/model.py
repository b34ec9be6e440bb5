# cython: wraparound=True
"""Finds a word's lemma, given its tag. A tag is a tuple of its columns, of which the first is its *class*.

A saved model's lemmas rest on this code and on `casing`, so a change to their results needs a new format.
"""

from __future__ import annotations

from collections.abc import Callable

from lexicon.base.folding import plain_letters
from lexicon.base.memo import memoized
from lexicon.base.symbols import nfc, requoted
from lexicon.formats.conllu.format import UNIVERSAL_TAGS
from lexicon.text.lemmatizer import casing
from lexicon.text.lemmatizer.casing import AS_WORD, CAPITALISED, CASES, SMALL
from lexicon.text.lemmatizer.fixed_words import is_fixed
from lexicon.text.lemmatizer.ranking import KNOWN_ELSEWHERE_WEIGHT, KNOWN_WEIGHT, LemmaRanker, RuleOffer
from lexicon.text.lemmatizer.tables import ANY, Tables
from lexicon.text.lemmatizer.voting import Rule, RuleTrie, Votes

Tag = tuple[str, ...]
# A word of up to this length does not borrow its lemma from another class, where `r` may stand for `are`.
SHORTHAND = 2
# The weight of a tag in its cache, since its `TagRules` take much more memory than its name.
TAG_WEIGHT = 20


def any_of_class(tag: Tag) -> Tag:
    """What stands in the rules for every tag of this one's class."""
    return (tag[0],) + (ANY,) * (len(tag) - 1)


class TagRules:
    """What the lemmatiser knows about one tag."""

    def __init__(
        self, tag: Tag, tries: list[RuleTrie], changes: dict[str, str], known: dict[str, str]
    ) -> None:
        self.tag = tag
        # The rules of the tag, and then those of its class.
        self.tries = tries
        # For each case of a word, the change of case that gives its lemma.
        self.changes = changes
        # The lemmas of its class, by their spelling in small letters.
        self.known = known


class Lemmatizer:
    def __init__(self, tables: Tables, dictionary: dict[tuple[str, ...], str]) -> None:
        """The user's `dictionary` has lemmas by a word and any of its tag's columns. It overrules all."""
        self.fields = tables.fields
        self.own: dict[str, list[tuple[set[str], str]]] = {}
        for (word, *parts), lemma in sorted(dictionary.items(), key=lambda entry: -len(entry[0])):
            self.own.setdefault(word, []).append((set(parts), lemma))
        self.rows: dict[str, list[list[str]]] = {}
        self.lemmas: dict[str, dict[str, str]] = {}  # by class, and then in small letters
        self.rule_rows: dict[Tag, list[list[str]]] = {}
        self.changes: dict[tuple[Tag, str], str] = {}
        self._index(tables.words, tables.rules)
        self.has_upos = self.fields[0] == "upos" and not UNIVERSAL_TAGS.isdisjoint(self.lemmas)
        self.all_lemmas: set[str] = set().union(*self.lemmas.values())
        # A tag's rules are compiled when they are first needed.
        self.tries: dict[Tag, RuleTrie] = {}
        self.edit_numbers: dict[tuple[int, str], int] = {}
        self.rules_of: Callable[[Tag], TagRules] = memoized(self._tag_rules, TAG_WEIGHT)
        self.votes = Votes()
        self.is_first_format = tables.is_first_format
        # With no confidence, as in the first format, the best lemma that the rules offer is always taken.
        self.confidence = tables.confidence
        self.ranker = LemmaRanker(tables, self.lemmas)
        self.chooser = None
        if tables.dictionary:
            from lexicon.text.lemmatizer.choosing import LemmaChooser

            self.chooser = LemmaChooser(*tables.dictionary)
        words = "".join(self.rows)
        # Lemmas are spelled with the apostrophe that the training data prefers, and straight double quotes.
        apostrophe = "’" if words.count("’") > words.count("'") else "'"
        self.quotes = str.maketrans("‘’'“”„", apostrophe * 3 + '"' * 3)

    def _index(self, words: list[list[str]], rules: list[list[str]]) -> None:
        for row in words:
            lemma = row[-1]
            rows = self.rows.setdefault(row[0], [])
            rows.append(row)
            known = self.lemmas.setdefault(row[1], {})
            known.setdefault(casing.lowered(lemma), lemma)
        for row in rules:
            if row[-3] in CASES:
                self.changes.setdefault((tuple(row[:-3]), row[-3]), row[-2])
            else:
                self.rule_rows.setdefault(tuple(row[:-3]), []).append(row)

    def _tag_rules(self, tag: Tag) -> TagRules:
        scopes = list(dict.fromkeys([tag, any_of_class(tag)]))
        for scope in scopes:
            if scope in self.rule_rows:
                rows = self.rule_rows.pop(scope)
                self.tries[scope] = RuleTrie(
                    [Rule(row[-3], row[-2], int(row[-1]), self.edit_numbers) for row in rows]
                )
        tries = [self.tries[scope] for scope in scopes if scope in self.tries]
        changes = {
            case: self.changes.get((tag, case)) or self.changes.get((scopes[-1], case), AS_WORD)
            for case in CASES
        }
        return TagRules(tag, tries, changes, self.lemmas.get(tag[0], {}))

    def knows_class(self, name: str) -> bool:
        """A lemmatiser that was trained on a table of inflections has seen only some of the UPOS tags."""
        return name in self.lemmas or (self.has_upos and name in UNIVERSAL_TAGS)

    def unknown_tags(self) -> list[str]:
        """Those that the user's dictionary asks of a tag, and that no tag has."""
        wanted = {value for entries in self.own.values() for values, _ in entries for value in values}
        if wanted:
            wanted -= {value for rows in self.rows.values() for row in rows for value in row[1:-1]}
        return sorted(wanted)

    def lemma(self, word: str, tag: Tag) -> str:
        """Failing all else, the word itself."""
        return self.lemma_by(word, self.rules_of(tag))

    def lemma_by(self, word: str, rules: TagRules) -> str:
        """Like `lemma`, for a caller that keeps the `rules_of` each tag."""
        tag = rules.tag
        if word.isascii() and word.isalpha() and not self.own:  # most words, and they have no other spellings
            small = casing.lowered(word)
            found = self._seen_lemma(word, tag) or (self._seen_lemma(small, tag) if small != word else "")
            return found or self._guess(word, small, rules)
        typed = word if word.isascii() else nfc(word)
        is_fixed_word = not self.is_first_format and is_fixed(typed)
        plain = typed
        if not self.is_first_format and not is_fixed_word and not (typed.isascii() and typed.isalnum()):
            plain = plain_letters(typed) if typed.isalpha() else plain_letters(typed).translate(self.quotes)
        small = casing.lowered(plain)
        spellings = [plain] if small == plain else [plain, small]
        if not plain.isalpha():
            spellings += requoted(plain) + requoted(small)
        if typed != plain:
            spellings += [typed, casing.lowered(typed)]
        found = self._own_lemma(spellings, tag) if self.own else ""
        if is_fixed_word:
            return found or self._seen_lemma(plain, tag) or plain
        for spelling in spellings:
            found = found or self._seen_lemma(spelling, tag)
        found = found or self._guess(plain, small, rules)
        return word if found == plain and self.is_first_format else found

    def _own_lemma(self, spellings: list[str], tag: Tag) -> str:
        for spelling in spellings:
            for parts, lemma in self.own.get(spelling, ()):
                if parts.issubset(tag):
                    return lemma
        return ""

    def _seen_lemma(self, spelling: str, tag: Tag) -> str:
        """With the full tag, or else with its class. Empty if training saw the word with neither."""
        in_class = ""
        for row in self.rows.get(spelling, ()):
            if row[1] == tag[0]:
                if tuple(row[1:-1]) == tag:
                    return row[-1]
                in_class = in_class or row[-1]
        return in_class

    def by_rules(self, word: str, tag: Tag, is_careful: bool) -> RuleOffer:
        """If `is_careful`, a lemma that is probably not a word is avoided."""
        rules, votes = self.rules_of(tag), self.votes
        best = self._elect(word, casing.lowered(word), rules, is_careful)
        shares, supported = {}, set()
        for place in range(len(votes.lemmas)):
            shares[votes.lemmas[place]] = votes.score[place]
            if votes.is_supported[place]:
                supported.add(votes.lemmas[place])
        return best, shares, supported, rules.known

    def _elect(self, word: str, small: str, rules: TagRules, is_careful: bool) -> str:
        """Return the rules' lemma in small letters, and leave each lemma's share of the vote in `votes`."""
        # One vote each: the rules of the tag, those of its class, and the word's lemma in another class.
        votes = self.votes
        votes.clear()
        for trie in rules.tries:
            trie.vote(small, votes)
        total = votes.total() or 1.0
        rows = self.rows.get(small)
        if rows is not None and (self.is_first_format or len(small) > SHORTHAND):
            row = rows[0]
            votes.add(casing.lowered(row[-1]), 1.0, True)
        best = "" if self.confidence and is_careful else self._best(small, rules.known)
        for place in range(len(votes.lemmas)):
            votes.score[place] /= total
        if best:
            return best
        is_name = small != word and rules.changes[casing.case_of(word)] != SMALL
        return self.ranker.choose(small, rules.tag[0], rules.known, votes, is_name)

    def _guess(self, word: str, small: str, rules: TagRules) -> str:
        if self.chooser is None:
            best = self._elect(word, small, rules, True)
        else:
            best = self.chooser.choose(word, rules.tag, self)
        known = rules.known
        case = casing.case_of(word)
        change = rules.changes[case]
        is_acronym = not self.is_first_format and self.ranker.is_acronym(word, rules.tag[0])
        if is_acronym and best not in self.all_lemmas:
            return word if word.isupper() else casing.recased(best, word, AS_WORD)
        if case == SMALL and change == AS_WORD:
            return best
        if best == small and case == CAPITALISED and change == AS_WORD and not self.is_first_format:
            return word if known.get(best, "").isupper() else known.get(best, word)  # Siam is not SIAM
        return known.get(best) or casing.recased(best, word, change)

    def _best(self, word: str, known: dict[str, str]) -> str:
        best, best_score = word, 0.0
        for place in range(len(self.votes.lemmas)):
            lemma, score = self.votes.lemmas[place], self.votes.score[place]
            if lemma in known:
                score *= KNOWN_WEIGHT
            elif lemma in self.all_lemmas:
                score *= KNOWN_ELSEWHERE_WEIGHT
            if score > best_score:
                best, best_score = lemma, score
        return best
