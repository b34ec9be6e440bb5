# cython: wraparound=True
"""Finds a word's lemma, given its tag. A tag is a tuple of its columns, of which the first is its *class*."""

from lexicon.base.folding import plain_letters
from lexicon.base.symbols import nfc, requoted
from lexicon.formats.conllu.format import UNIVERSAL_TAGS
from lexicon.text.lemmatizer import edits
from lexicon.text.lemmatizer.casing import AS_WORD, CAPITALISED, CASES, SMALL, case_of, lowered, recased
from lexicon.text.lemmatizer.fixed_words import is_fixed
from lexicon.text.lemmatizer.ranking import KNOWN_ELSEWHERE_WEIGHT, KNOWN_WEIGHT, LemmaRanker, RuleOffer
from lexicon.text.lemmatizer.tables import ANY, Tables

Tag = tuple[str, ...]
# A pattern and its replacement, each split at its wild cards; its weight; and whether it is well supported.
Edit = tuple[list[str], list[str], float, bool]
# A saved model's lemmas rest on these weights and on `casing`, so a change needs a new format.
# k: what the rules of a shorter ending count for, against the counts of a longer one's.
SHORTER_WEIGHT = 1.0
# Shorter endings are not read once they could add less than this.
NEGLIGIBLE = 0.01
# A rule counts this much more for each letter that it needs before the ending, as few words have them.
LETTER_WEIGHT = 2.0
# A rule that only one word follows is trusted if it needs an ending this long.
LONG_ENDING = 5
# A word of up to this length does not borrow its lemma from another class, where `r` may stand for `are`.
SHORTHAND = 2


def any_of_class(tag: Tag) -> Tag:
    """What stands in the rules for every tag of this one's class."""
    return (tag[0],) + (ANY,) * (len(tag) - 1)


class Lemmatizer:
    def __init__(self, tables: Tables, dictionary: dict[tuple[str, ...], str]) -> None:
        """The user's `dictionary` has lemmas by a word and any of its tag's columns. It overrules all."""
        self.fields = tables.fields
        self.own: dict[str, list[tuple[set[str], str]]] = {}
        for (word, *parts), lemma in sorted(dictionary.items(), key=lambda entry: -len(entry[0])):
            self.own.setdefault(word, []).append((set(parts), lemma))
        self.rows: dict[str, list[list[str]]] = {}
        self.lemmas: dict[str, dict[str, str]] = {}  # by class, and then in small letters
        for row in tables.words:
            self.rows.setdefault(row[0], []).append(row)
            self.lemmas.setdefault(row[1], {}).setdefault(lowered(row[-1]), row[-1])
        self.has_upos = self.fields[0] == "upos" and not UNIVERSAL_TAGS.isdisjoint(self.lemmas)
        self.all_lemmas: set[str] = set().union(*self.lemmas.values())
        self.edits: dict[Tag, dict[str, list[Edit]]] = {}  # by tag, and then by ending
        self.changes: dict[tuple[Tag, str], str] = {}
        self.longest_endings: dict[Tag, int] = {}
        for row in tables.rules:
            self._add_rule(tuple(row[:-3]), row[-3], row[-2], int(row[-1]))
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

    def _add_rule(self, tag: Tag, pattern: str, replacement: str, count: int) -> None:
        if pattern in CASES:
            self.changes.setdefault((tag, pattern), replacement)
            return
        pieces = pattern.split(edits.WILD)
        ending = pieces[-1]
        weight = count * LETTER_WEIGHT ** (len(pattern) - len(ending) - len(pieces) + 1)
        self.edits.setdefault(tag, {}).setdefault(ending, []).append(
            (pieces, replacement.split(edits.WILD), weight, count > 1 or len(ending) >= LONG_ENDING)
        )
        self.longest_endings[tag] = max(self.longest_endings.get(tag, 0), len(ending))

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
        typed = word if word.isascii() else nfc(word)
        is_fixed_word = not self.is_first_format and is_fixed(typed)
        plain = typed
        if not self.is_first_format and not is_fixed_word and not (typed.isascii() and typed.isalnum()):
            plain = plain_letters(typed).translate(self.quotes)
        small = lowered(plain)
        spellings = [plain] if small == plain else [plain, small]
        if not plain.isalpha():
            spellings += requoted(plain) + requoted(small)
        if typed != plain:
            spellings += [typed, lowered(typed)]
        found = self._own_lemma(spellings, tag) if self.own else ""
        if is_fixed_word:
            return found or self._seen_lemma([plain], tag) or plain
        found = found or self._seen_lemma(spellings, tag) or self._guess(plain, small, tag)
        return word if found == plain and self.is_first_format else found

    def _own_lemma(self, spellings: list[str], tag: Tag) -> str:
        for spelling in spellings:
            for parts, lemma in self.own.get(spelling, ()):
                if parts.issubset(tag):
                    return lemma
        return ""

    def _seen_lemma(self, spellings: list[str], tag: Tag) -> str:
        """With the full tag, or else with its class."""
        parts = list(tag)
        for spelling in spellings:
            in_class = ""
            for row in self.rows.get(spelling, ()):
                if row[1] == tag[0]:
                    if row[1:-1] == parts:
                        return row[-1]
                    in_class = in_class or row[-1]
            if in_class:
                return in_class
        return ""

    def by_rules(self, word: str, tag: Tag, is_careful: bool) -> RuleOffer:
        """If `is_careful`, a lemma that is probably not a word is avoided."""
        small = lowered(word)
        of_class = any_of_class(tag)
        # One vote each: the rules of the tag, those of its class, and the word's lemma in another class.
        scores: dict[str, float] = {}
        supported: set[str] = set()
        self._vote(small, tag, scores, supported)
        if of_class != tag:
            self._vote(small, of_class, scores, supported)
        total = sum(scores.values()) or 1.0
        if small in self.rows and (self.is_first_format or len(small) > SHORTHAND):
            other = lowered(self.rows[small][0][-1])
            scores[other] = scores.get(other, 0.0) + 1.0
            supported.add(other)
        known = self.lemmas.get(tag[0], {})
        votes = {lemma: score / total for lemma, score in scores.items()}
        if not (self.confidence and is_careful):
            return self._best(small, scores, known), votes, supported, known
        case = case_of(word)
        is_name = case != SMALL and self._change(tag, case) != SMALL
        return self.ranker.choose(small, tag[0], votes, supported, is_name), votes, supported, known

    def _change(self, tag: Tag, case: str) -> str:
        return self.changes.get((tag, case)) or self.changes.get((any_of_class(tag), case), AS_WORD)

    def _guess(self, word: str, small: str, tag: Tag) -> str:
        if self.chooser is None:
            best, _, _, known = self.by_rules(word, tag, True)
        else:
            best, known = self.chooser.choose(word, tag, self), self.lemmas.get(tag[0], {})
        case = case_of(word)
        change = self._change(tag, case)
        if not self.is_first_format and best not in self.all_lemmas and self.ranker.is_acronym(word, tag[0]):
            return word if word.isupper() else recased(best, word, AS_WORD)
        if case == SMALL and change == AS_WORD:
            return best
        if best == small and case == CAPITALISED and change == AS_WORD and not self.is_first_format:
            return word if known.get(best, "").isupper() else known.get(best, word)  # Siam is not SIAM
        return known.get(best) or recased(best, word, change)

    def _best(self, word: str, scores: dict[str, float], known: dict[str, str]) -> str:
        best, best_score = word, 0.0
        for lemma, score in scores.items():
            if lemma in known:
                score *= KNOWN_WEIGHT
            elif lemma in self.all_lemmas:
                score *= KNOWN_ELSEWHERE_WEIGHT
            if score > best_score:
                best, best_score = lemma, score
        return best

    def _vote(self, word: str, tag: Tag, scores: dict[str, float], supported: set[str]) -> None:
        """Deal one vote out among the lemmas that the tag's rules give, from the longest ending down.

        P(lemma | ending) = (its weight + k P(lemma | a shorter ending)) / (all weight + k)
        """
        by_ending = self.edits.get(tag)
        if by_ending is None:
            return
        share = 1.0
        for start in range(max(1, len(word) - self.longest_endings[tag]), len(word) + 1):
            rules = by_ending.get(word[start:])
            if rules is None:
                continue
            found = []
            total = SHORTER_WEIGHT
            for pattern, replacement, weight, is_supported in rules:
                lemma = edits.apply_edit(pattern, replacement, word)
                if lemma:
                    found.append((lemma, weight))
                    total += weight
                    if is_supported:
                        supported.add(lemma)
            for lemma, weight in found:
                scores[lemma] = scores.get(lemma, 0.0) + share * weight / total
            share *= SHORTER_WEIGHT / total
            if share < NEGLIGIBLE:
                return
