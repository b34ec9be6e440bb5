"""The rules for finding sentences. They read the text, not its tokens, so they serve any tokeniser."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lexicon.base.arrays import ints
from lexicon.text.tokenizer.boundaries import BINDING, NEVER, SPLITS, Boundaries, verdict
from lexicon.text.tokenizer.version3 import wordlists
from lexicon.text.tokenizer.version3.characters import EMOJI, EMOTICON, TERMINATOR, compiled
from lexicon.text.tokenizer.version3.lists import mark_lists
from lexicon.text.tokenizer.version3.quotes import Marks, find_marks
from lexicon.text.tokenizer.version3.scanning import punctuation

if TYPE_CHECKING:
    from regex import Match


# What may end a sentence. The Greek question mark is a semicolon.
_STOP = compiled(
    rf"(?P<ellipsis>\.(?: \.){{2,}}(?![\w.])|\.{{2,}}+(?![!?])|…++(?![!?]))|(?P<stop>{TERMINATOR}+"
    rf"|;(?<=\p{{Greek}}{{2}}[\p{{Pe}}\p{{Pf}}]?;)(?![-()]))|(?P<smiley>(?<!\d){EMOTICON}|{EMOJI}+)"
    r"|(?P<interruption>(?<=\w)(?:[–—]|--)(?=[”’\"»]\s))"
)
# A reference that stays with the sentence before it. After a space, it must not be the next one's subject.
_NOTE = r"\[(?:\d{1,3}(?:[-–,] ?\d{1,3})*|[a-z]|(?i:note|nb|n) ?\d{1,3}|[\p{Ll} ]{1,20} needed)\]"
_FOOTNOTE = compiled(
    rf"{_NOTE}|\s+{_NOTE}(?!\s*\p{{Ll}})|[[\p{{No}}&&\p{{dt=Super}}]†‡]+(?!\w)"
    r"|(?<=\p{Ll}{3}\.)\d{1,3}(?=\s\p{Lu})|[*_]{1,3}(?!\S)"
)
_WORD_BEFORE = compiled(r"(?r)(?:(?P<earlier>\p{L}{1,8})\s+)?(?P<word>[\w°]{1,20}(?:\.\w{1,3}){0,4})?")
_WORD_AFTER = compiled(
    r"[\p{Ps}\p{Quotation_Mark}¿¡*_\s]{0,8}+(?P<word>\w{1,30})?(?:\s+(?P<later>\p{Ll}{1,12}))?"
)
NO_VOWEL = compiled(r"(?i)[b-df-hj-np-tv-xz]{2,5}|[бвгджзклмнпрстфхцчшщ]{2,5}")
# In Japanese and Korean, a particle that touches a quotation continues the sentence.
_QUOTATIVE = compiled(r"(?<!\s)(?:と|って|라고|고|하고|며)")
_LABEL = compiled(r"\d|[A-Z]\d|[IVX]{2,}$")
_FRAGMENT = compiled(r"-(?<=(?<![\w-])(?P<fragment>\p{L}{1,30})-)\s+(?=(?P<next>\p{L}+|[–—]|--))")
_IN_ENDING, _IN_FOOTNOTE = verdict("inside an ending", False), verdict("inside a footnote", False)
_PLAIN_END = verdict("stop before capital", True)
_BY_PARITY = verdict("beside a free-standing quote", False)
_NUMBERED, _ORDINAL = verdict("before a number", False), verdict("ordinal", False)
_UNLISTED, _FRAGMENT_HYPHEN = verdict("unlisted abbreviation", False), verdict("fragment", False)


def mark_sentences(boundaries: Boundaries) -> Marks:
    """The word rules must have run first. A few of their verdicts are revised here, given the next word."""
    text, sentences = boundaries.text, boundaries.sentences
    marks = find_marks(text)
    done = 0
    for at in punctuation(text, ".!?;:=<^-"):
        if text[at] == "-":
            _mark_fragment(boundaries, at)
        if at < done:
            continue
        if following := _after_plain_end(boundaries, text, at):
            sentences[at], sentences[following] = _IN_ENDING, _PLAIN_END
        elif text[at] in ";:-" and text[at + 1 : at + 2].isspace() and text[at - 1 : at].isascii():
            continue  # a short cut for the marks that are common, and seldom begin a stop
        elif stop := _STOP.match(text, at):
            done = stop.end()
            _mark_stop(boundaries, stop, marks)
    mark_lists(boundaries)
    for at in marks.closing:
        sentences[at] = _BY_PARITY if at in marks.unsure else NEVER
    for at in marks.opening:
        following = _skip_spaces(text, at + 1)
        if at not in marks.unsure or not sentences[following] & BINDING:
            sentences[following] = _BY_PARITY if at in marks.unsure else NEVER
    return marks


def _after_plain_end(boundaries: Boundaries, text: str, at: int) -> int:
    """A short cut for a stop between a word and a capitalised word. Returns where that begins, or else 0."""
    if text[at] not in ".?!" or not at or not text[at - 1].islower():
        return 0
    following = _skip_spaces(text, at + 1)
    if following == at + 1 or following + 1 >= len(text) or boundaries.joins(at):
        return 0
    is_word = text[following].isupper() and (text[following + 1].islower() or text[following + 1] == " ")
    return following if is_word else 0


def _mark_stop(boundaries: Boundaries, stop: Match[str], marks: Marks) -> None:
    if boundaries.joins(stop.end()):
        return
    following, has_footnote = _after_trailer(boundaries.text, stop.end(), marks)
    # An emoji after the end of a sentence joins that sentence, and does not undo the end.
    follows_end = stop["smiley"] and boundaries.sentences[stop.start()] & SPLITS
    inside = _IN_FOOTNOTE if has_footnote else _IN_ENDING
    boundaries.sentences[stop.start() : following] = ints(following - stop.start(), inside)
    if following < len(boundaries.text):
        name, ends = _decide(boundaries, stop, following)
        if follows_end and not ends and boundaries.text[following].isalnum():
            name, ends = "smiley after a stop", True
        boundaries.sentences[following] = verdict(f"{name} after a footnote" if has_footnote else name, ends)


def _mark_fragment(boundaries: Boundaries, hyphen: int) -> None:
    """Keep the hyphen of a word that breaks off, as in `th- the` and `pre- and post-war`."""
    if boundaries.text[hyphen + 1 : hyphen + 2].isspace() and (
        match := _FRAGMENT.match(boundaries.text, hyphen)
    ):
        fragment, word = match["fragment"].lower(), match["next"].lower()
        if word.startswith(fragment) or not word.isalpha() or word in wordlists.CONJUNCTIONS:
            _attach(boundaries, hyphen, _FRAGMENT_HYPHEN)


def _skip_spaces(text: str, at: int) -> int:
    while at < len(text) and text[at].isspace():
        at += 1
    return at


def _after_trailer(text: str, at: int, marks: Marks) -> tuple[int, bool]:
    """Skip closing marks and footnotes. Return where a new sentence would start, and if a footnote came."""
    has_footnote = False
    while True:
        following = _skip_spaces(text, at)
        if following in marks.closing:
            at = following + 1
        elif footnote := _FOOTNOTE.match(text, at):
            at, has_footnote = footnote.end(), True
        else:
            return following, has_footnote


def _attach(boundaries: Boundaries, at: int, rule: int) -> None:
    if not boundaries.tokens[at] & BINDING:
        boundaries.tokens[at] = rule


def _decide(boundaries: Boundaries, stop: Match[str], following: int) -> tuple[str, bool]:
    """Return the name of the rule that applies after a stop, and whether the sentence ends."""
    text = boundaries.text
    after = _WORD_AFTER.match(text, following)
    assert after
    word = after["word"] or ""
    is_capital, is_small = word[:1].isupper(), word[:1].islower()
    has_trailer = bool(text[stop.end() : following].strip())
    if text[following] in ",;:，、" and not _STOP.match(text, following):
        return "before a comma", False
    if not text[following - 1].isspace() and stop[0].isascii() and not has_trailer:
        return ("glued title", True) if stop["stop"] and word.istitle() else ("glued", False)
    if has_trailer and stop[0] != "." and after["later"] in wordlists.REPORTING_VERBS:
        return "quotation before speaker", False
    if not stop["stop"]:
        return f"{stop.lastgroup} before capital {is_capital}", is_capital
    if stop[0] == "." and (
        reason := _after_abbreviation(boundaries, stop.start(), "" if has_trailer else word)
    ):
        may_end = reason == "abbreviation" and may_open(after) and word.lower() in wordlists.OPENERS
        return ("abbreviation before opener", True) if may_end else (reason, False)
    if has_trailer and is_small:
        return "quotation before small", False
    if has_trailer and _QUOTATIVE.match(text, following):
        return "quotation before particle", False
    if is_small and stop[0] == "!" and _word_before(text, stop.start())["word"].istitle():
        return "exclamation before small", False  # Alas! the day
    if has_trailer and not text[following - 1].isspace() and stop[0].isascii() and not is_capital:
        return "glued", False
    return f"stop before {'small' if is_small else 'number' if word[:1].isdigit() else 'capital'}", True


def may_open(after: Match[str]) -> bool:
    """Whether the match's `word` has a capital and is not an initial, as the A of `J. A. Smith` is."""
    word = after["word"] or ""
    return word[:1].isupper() and not (len(word) == 1 and after.string.startswith(".", after.end("word")))


def _word_before(text: str, at: int) -> dict[str, str]:
    match = _WORD_BEFORE.match(text, max(at - 60, 0), at)
    assert match
    return match.groupdict("")


def _after_abbreviation(boundaries: Boundaries, stop: int, following: str) -> str:
    """If the full stop belongs to the word before it, attach it and return the name of the reason."""
    before = _word_before(boundaries.text, stop)
    word, small = before["word"], before["word"].lower()
    if small in wordlists.BEFORE_NUMBERS and _LABEL.match(following):
        _attach(boundaries, stop, _NUMBERED)
        return "before a number"
    if boundaries.joins(stop):
        return f"title {small}" if small in wordlists.TITLES else "abbreviation"
    if word.isdigit() and len(word) <= 2:
        is_dated = (
            before["earlier"].lower() in wordlists.BEFORE_ORDINALS
            and following.lower() not in wordlists.OPENERS
        )
        if following and (is_dated or following.lower() in wordlists.AFTER_ORDINALS):
            _attach(boundaries, stop, _ORDINAL)
            return "ordinal"
    # A word with no vowel is an abbreviation, if the next word does not look like the start of a sentence.
    is_acronym_next = following.isupper() and len(following) > 1 and len(word) == 2
    if ((word.islower() and following[:1].islower()) or is_acronym_next) and NO_VOWEL.fullmatch(word):
        _attach(boundaries, stop, _UNLISTED)
        return "unlisted abbreviation"
    return ""
