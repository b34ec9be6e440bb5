"""The rules for finding sentences. They read the text, not its tokens, so they serve any tokeniser."""

from lexicon.text.tokenizer.boundaries import BINDING, NEVER, SPLITS, Boundaries, verdict
from lexicon.text.tokenizer.version3 import lists, quotes, scanning, wordlists
from lexicon.text.tokenizer.version3.characters import EMOJI, EMOTICON, TERMINATOR, compiled
from lexicon.text.tokenizer.version3.quotes import Marks
from lexicon.text.tokenizer.version3.scanning import CharacterSet

# What may end a sentence. The Greek question mark is a semicolon.
_STOP = compiled(
    rf"(?P<ellipsis>\.(?: \.){{2,}}(?![\w.])|\.{{2,}}+(?![!?])|…++(?![!?]))|(?P<stop>{TERMINATOR}+"
    rf"|;(?<=\p{{Greek}}{{2}}[\p{{Pe}}\p{{Pf}}]?;)(?![-()]))|(?P<smiley>(?<!\d){EMOTICON}|{EMOJI}+)"
    r"|(?P<interruption>(?<=\w)(?:[–—]|--)(?=[”’\"»]\s))"
)
# The characters that can begin a match of `_STOP`.
_BEGINS_STOP = CharacterSet(rf"[{TERMINATOR};:=<^\-–—[\p{{ExtPict}}\p{{Emoji}}--\p{{ASCII}}]]")
# A reference that stays with the sentence before it. After a space, it must not be the next one's subject.
_NOTE = r"\[(?:\d{1,3}(?:[-–,] ?\d{1,3})*|[a-z]|(?i:note|nb|n) ?\d{1,3}|[\p{Ll} ]{1,20} needed)\]"
_FOOTNOTE = compiled(
    rf"{_NOTE}|\s+{_NOTE}(?!\s*\p{{Ll}})|[[\p{{No}}&&\p{{dt=Super}}]†‡]+(?!\w)"
    r"|(?<=\p{Ll}{3}\.)\d{1,3}(?=\s\p{Lu})|[*_]{1,3}(?!\S)"
)
_WORD_BEFORE = compiled(r"(?r)(?:(?P<earlier>\p{L}{1,8})\s+)?(?P<word>[\w°]{1,20}(?:\.\w{1,3}){0,4})?")
LONGEST_PLAIN_WORD = 20
# What may stand before the first word of a sentence.
_BEFORE_WORD = CharacterSet(r"[\p{Ps}\p{Quotation_Mark}¿¡*_\s]")
_SMALL_LETTERS = CharacterSet(r"\p{Ll}")
# The rules read at most this many of those marks, and this many letters of a word and of a reporting verb.
MOST_OPENING_MARKS, LONGEST_WORD, LONGEST_VERB = 8, 30, 12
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
    text = boundaries.text
    places = scanning.punctuation(boundaries)
    marks = quotes.find_marks(text, places)
    done = 0
    for at in places:
        if text[at] == "-":
            _mark_fragment(boundaries, at)
        if at < done or not _BEGINS_STOP.has(text[at]):
            continue
        if following := _after_plain_end(boundaries, text, at):
            boundaries.sentences[at] = _IN_ENDING
            boundaries.sentences[following] = _PLAIN_END
        elif _is_lone_stop(text, at):
            _mark_stop(boundaries, "stop", at, at + 1, marks)
        elif not _is_plain_mark(text, at) and (stop := _STOP.match(text, at)):
            done = stop.end()
            _mark_stop(boundaries, stop.lastgroup or "", at, done, marks)
    lists.mark_lists(boundaries, places)
    for at in marks.closing:
        boundaries.sentences[at] = _BY_PARITY if at in marks.unsure else NEVER
    for at in marks.opening:
        following = scanning.skip_spaces(text, at + 1)
        if at not in marks.unsure or not boundaries.sentences[following] & BINDING:
            boundaries.sentences[following] = _BY_PARITY if at in marks.unsure else NEVER
    return marks


def _after_plain_end(boundaries: Boundaries, text: str, at: int) -> int:
    """A short cut for a stop between a word and a capitalised word. Returns where that begins, or else 0."""
    if text[at] not in ".?!" or not at or not text[at - 1].islower():
        return 0
    following = scanning.skip_spaces(text, at + 1)
    if following == at + 1 or following + 1 >= len(text) or boundaries.joins(at):
        return 0
    is_word = text[following].isupper() and (text[following + 1].islower() or text[following + 1] == " ")
    return following if is_word else 0


def _is_lone_stop(text: str, at: int) -> bool:
    """A short cut: whether `_STOP` would match just this one character, as the kind `stop`."""
    if text[at] == "…" or not scanning.TERMINATORS.has(text[at]) or scanning.TERMINATORS.has_at(text, at + 1):
        return False
    return scanning.character_at(text, at + 1) != " " or scanning.character_at(text, at + 2) != "."


def _is_plain_mark(text: str, at: int) -> bool:
    """A short cut: whether this is a colon, a semicolon or a dash where `_STOP` cannot match."""
    following = scanning.character_at(text, at + 1)
    if text[at] in ";:":
        return following.isspace() and scanning.character_at(text, at - 1) < "\x80"
    if text[at] == "-" and following != "-":
        return following != "_"
    return text[at] in "-–—" and scanning.character_at(text, at + 1 + (text[at] == "-")) not in '”’"»'


def _mark_stop(boundaries: Boundaries, kind: str, start: int, end: int, marks: Marks) -> None:
    """`kind` is the name of the group of `_STOP` that matches the text from `start` to `end`."""
    if boundaries.joins(end):
        return
    text = boundaries.text
    following, has_footnote = _after_trailer(text, end, marks)
    # An emoji after the end of a sentence joins that sentence, and does not undo the end.
    follows_end = kind == "smiley" and boundaries.sentences[start] & SPLITS != 0
    boundaries.fill_sentences(start, following, _IN_FOOTNOTE if has_footnote else _IN_ENDING)
    if following < len(text):
        name, ends = _decide(boundaries, kind, start, end, following)
        if follows_end and not ends and text[following].isalnum():
            name, ends = "smiley after a stop", True
        boundaries.sentences[following] = verdict(f"{name} after a footnote" if has_footnote else name, ends)


def _mark_fragment(boundaries: Boundaries, hyphen: int) -> None:
    """Keep the hyphen of a word that breaks off, as in `th- the` and `pre- and post-war`."""
    text = boundaries.text
    breaks_off = (
        hyphen > 0 and text[hyphen - 1].isalpha() and scanning.character_at(text, hyphen + 1).isspace()
    )
    if breaks_off and (match := _FRAGMENT.match(text, hyphen)):
        fragment, word = match["fragment"].lower(), match["next"].lower()
        if word.startswith(fragment) or not word.isalpha() or word in wordlists.CONJUNCTIONS:
            _attach(boundaries, hyphen, _FRAGMENT_HYPHEN)


def _after_trailer(text: str, at: int, marks: Marks) -> tuple[int, bool]:
    """Skip closing marks and footnotes. Return where a new sentence would start, and if a footnote came."""
    has_footnote = False
    while True:
        following = scanning.skip_spaces(text, at)
        character = scanning.character_at(text, following)
        may_be_footnote = character == "[" or (following == at < len(text) and not character.isalpha())
        if following in marks.closing:
            at = following + 1
        elif may_be_footnote and (footnote := _FOOTNOTE.match(text, at)):
            at, has_footnote = footnote.end(), True
        else:
            return following, has_footnote


def _attach(boundaries: Boundaries, at: int, rule: int) -> None:
    if not boundaries.tokens[at] & BINDING:
        boundaries.tokens[at] = rule


def _decide(boundaries: Boundaries, kind: str, start: int, end: int, following: int) -> tuple[str, bool]:
    """Return the name of the rule that applies after a stop, and whether the sentence ends."""
    text = boundaries.text
    stop = text[start:end]
    word_start = _BEFORE_WORD.skip(text, following, MOST_OPENING_MARKS)
    word_end = scanning.WORD_CHARACTERS.skip(text, word_start, LONGEST_WORD)
    word = text[word_start:word_end]
    initial = scanning.character_at(word, 0)
    is_capital, is_small = initial.isupper(), initial.islower()
    has_trailer = scanning.skip_spaces(text, end) < following
    is_glued = not text[following - 1].isspace() and stop.isascii()
    if text[following] in ",;:，、" and not _STOP.match(text, following):
        return "before a comma", False
    if is_glued and not has_trailer:
        return ("glued title", True) if kind == "stop" and word.istitle() else ("glued", False)
    if has_trailer and stop != "." and _small_word_after(text, word_end) in wordlists.REPORTING_VERBS:
        return "quotation before speaker", False
    if kind != "stop":
        return f"{kind} before capital {is_capital}", is_capital
    if stop == "." and (reason := _after_abbreviation(boundaries, start, "" if has_trailer else word)):
        may_end = reason == "abbreviation" and may_open(text, word_start, word_end)
        is_opener = may_end and word.lower() in wordlists.OPENERS
        return ("abbreviation before opener", True) if is_opener else (reason, False)
    if has_trailer and is_small:
        return "quotation before small", False
    if has_trailer and text[following] >= "\x80" and _QUOTATIVE.match(text, following):
        return "quotation before particle", False
    if is_small and stop == "!" and _word_before(text, start)[1].istitle():
        return "exclamation before small", False  # Alas! the day
    if is_glued and not is_capital:
        return "glued", False
    if is_small:
        return "stop before small", True
    return "stop before number" if initial.isdigit() else "stop before capital", True


def _small_word_after(text: str, at: int) -> str:
    """The small letters that follow the white space at this offset."""
    start = scanning.skip_spaces(text, at)
    return text[start : _SMALL_LETTERS.skip(text, start, LONGEST_VERB)] if start > at else ""


def may_open(text: str, start: int, end: int) -> bool:
    """Whether the word from `start` to `end` has a capital and is not an initial, as in `J. A. Smith`."""
    is_initial = end == start + 1 and scanning.character_at(text, end) == "."
    return end > start and text[start].isupper() and not is_initial


def _word_before(text: str, at: int) -> tuple[str, str]:
    """The two words before this offset. The earlier one is looked for only if the later is not plain."""
    start = at
    while (
        start and at - start < LONGEST_PLAIN_WORD and text[start - 1] < "\x80" and text[start - 1].isalpha()
    ):
        start -= 1
    if start < at and scanning.character_at(text, start - 1).isspace():
        return "", text[start:at]
    match = _WORD_BEFORE.match(text, max(at - 60, 0), at)
    assert match
    return match["earlier"] or "", match["word"] or ""


def _after_abbreviation(boundaries: Boundaries, stop: int, following: str) -> str:
    """If the full stop belongs to the word before it, attach it and return the name of the reason."""
    is_before_name = following[:1].isupper() and following[1:2].islower()
    is_after_number = scanning.character_at(boundaries.text, stop - 1).isdigit()
    if not boundaries.joins(stop) and (not following or (is_before_name and not is_after_number)):
        return ""  # none of the rules below can apply
    earlier, word = _word_before(boundaries.text, stop)
    small = word.lower()
    if small in wordlists.BEFORE_NUMBERS and _LABEL.match(following):
        _attach(boundaries, stop, _NUMBERED)
        return "before a number"
    if boundaries.joins(stop):
        return f"title {small}" if small in wordlists.TITLES else "abbreviation"
    if word.isdigit() and len(word) <= 2:
        is_dated = earlier.lower() in wordlists.BEFORE_ORDINALS and following.lower() not in wordlists.OPENERS
        if following and (is_dated or following.lower() in wordlists.AFTER_ORDINALS):
            _attach(boundaries, stop, _ORDINAL)
            return "ordinal"
    # A word with no vowel is an abbreviation, if the next word does not look like the start of a sentence.
    is_acronym_next = following.isupper() and len(following) > 1 and len(word) == 2
    if ((word.islower() and following[:1].islower()) or is_acronym_next) and NO_VOWEL.fullmatch(word):
        _attach(boundaries, stop, _UNLISTED)
        return "unlisted abbreviation"
    return ""
