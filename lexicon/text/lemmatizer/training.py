"""Rows of a word, its tag and its lemma, to the lemmatiser's tables."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import compress

from lexicon.automata.flat import FlatFst
from lexicon.base.errors import LexiconError
from lexicon.corpus.examples import filled_parts
from lexicon.corpus.typos import Typos
from lexicon.diagnostics.training_data import check_lemma_columns, check_missing_words
from lexicon.dictionaries.unimorph import READ_AS_UNIMORPH, are_unimorph, upos_of
from lexicon.formats.batch import Batch, Row
from lexicon.formats.conllu.format import DEFAULT_FIELD
from lexicon.formats.options import Need
from lexicon.io.layout import numbered_fields
from lexicon.models.files import LEMMA_DICTIONARY_FILES, Files
from lexicon.rows.parser import RowParser, no_data
from lexicon.rows.reader import Reader
from lexicon.text.lemmatizer.casing import CASES, CHANGES, case_of, lowered, recased
from lexicon.text.lemmatizer.edits import WILD, edit_of
from lexicon.text.lemmatizer.fixed_words import is_fixed
from lexicon.text.lemmatizer.model import Tag, any_of_class
from lexicon.text.lemmatizer.preferences import learn_preferences
from lexicon.text.lemmatizer.tables import LemmaCounts, Tables, weights_file

# A word in small letters, and its edit's pattern and replacement.
Member = tuple[str, str, str]
LONGEST_ENDING = 8
# A longer word is an address or the like, and teaches no rule.
LONGEST_WORD = 60
UNANNOTATED = "_"
FEWEST_PUNCTUATION_USES = 50
# English gets a confidence of about 0.6, and Croatian the least.
MOST_CONFIDENCE, LEAST_CONFIDENCE, CONFIDENCE_SLOPE = 0.65, 0.25, 3.0
# With fewer words than this, no rule could gather much support, so every rule is trusted.
FEWEST_WORDS = 50


def read_entries(
    reader: Reader, batches: Iterable[Batch] | None = None
) -> tuple[LemmaCounts, tuple[str, ...]]:
    """The entries, and the names of the tag's columns: the reader's fields, if the rows have as many."""
    fields = reader.fields or (DEFAULT_FIELD,)
    layout = reader.layout
    token = layout.token
    parser = RowParser(max(token + 2, *layout.tag_columns) + 1, "token, tag, lemma", token)
    has_own_names = False
    batches = reader.with_fields((*fields, "lemma")).batches(Need.GOLD) if batches is None else batches
    for batch in Typos(batches, token).for_lemmatizer():
        has_own_names = has_own_names or batch.format.names_its_fields
        parser.numbers(batch)
    is_named = has_own_names or bool(reader.fields)
    counts = parser.totals()
    if not (layout.token_is_chosen or layout.chosen_tags or has_own_names) and are_unimorph(counts):
        reader.warn(f"{reader.name}: {READ_AS_UNIMORPH}")
        return _unimorph_entries(counts, fields if is_named else ())
    missing = sum(count for row, count in counts.items() if row[token] == "_")
    check_missing_words(missing, sum(counts.values()), 0, reader.name, reader.warn)
    # The lemma is the last column that is not spoken for.
    free = set(range(parser.width)) - {token, *layout.chosen_tags, layout.sentence}
    last = max(free, default=token)
    tag_columns = layout.chosen_tags or range(token + 1, last)
    if parser.width and (last == token or not tag_columns):
        raise LexiconError(f"{reader.name}: no column is left for the lemma; give token, tag, lemma")
    entries: LemmaCounts = Counter()
    for row, count in counts.items():
        word, lemma = row[token], row[last] or UNANNOTATED
        if lemma != UNANNOTATED or word == UNANNOTATED:
            entries[word, tuple([row[column] or "_" for column in tag_columns]), lemma] += count
    if not parser.width:
        raise no_data(reader)
    if not any(lemma != UNANNOTATED for _, _, lemma in entries):
        raise LexiconError(f"{reader.name}: every lemma is '_'; give data that has lemmas")
    check_lemma_columns(entries, reader.name, reader.warn)
    parts = len(tag_columns)
    if not is_named or len(fields) != parts:
        fields = numbered_fields(parts) or ("tag",)
    return _without_empty_fields(entries, fields)


def _unimorph_entries(counts: dict[Row, int], fields: tuple[str, ...]) -> tuple[LemmaCounts, tuple[str, ...]]:
    """Learn each form under its UPOS. Unless the tagger gives UPOS, learn it under its own features too."""
    entries: LemmaCounts = Counter()
    for (lemma, form, features, *_), count in counts.items():
        for tag in {upos_of(features), "" if DEFAULT_FIELD in fields else features} - {""}:
            if form and lemma:
                entries[form, (tag,), lemma] += count
    return entries, fields if len(fields) == 1 else (DEFAULT_FIELD,)


def _without_empty_fields(
    entries: LemmaCounts, fields: tuple[str, ...]
) -> tuple[LemmaCounts, tuple[str, ...]]:
    filled = filled_parts({tag for _, tag, _ in entries})
    if all(filled) or not any(filled):
        return entries, fields
    cut = Counter(
        {(word, tuple(compress(tag, filled)), lemma): n for (word, tag, lemma), n in entries.items()}
    )
    return cut, tuple(compress(fields, filled))


def train_lemmatizer(entries: LemmaCounts, fields: tuple[str, ...], dictionary: bytes = b"") -> Files:
    files = learn_tables(entries, fields).files()
    if dictionary:
        weights = learn_preferences(entries, FlatFst(dictionary, ""), lambda some: learn_tables(some, fields))
        files.update(zip(LEMMA_DICTIONARY_FILES, [dictionary, weights_file(weights)]))
    return files


def learn_tables(entries: LemmaCounts, fields: tuple[str, ...]) -> Tables:
    """A word keeps its commonest lemma for each tag. For the rules, each such entry counts once."""
    uses = Counter[str]()
    for (word, _, _), count in entries.items():
        uses[word] += count
    lemmas: dict[tuple[str, Tag], str] = {}
    for word, tag, lemma in sorted(entries, key=lambda entry: (entry[0], -entries[entry], entry)):
        lemmas.setdefault((word, tag), word if _stays(word, uses[word]) else lemma)
    members: dict[Tag, set[Member]] = defaultdict(set)
    changes: dict[tuple[Tag, str], Counter[str]] = defaultdict(Counter)
    for (word, tag), lemma in lemmas.items():
        small = lowered(word)
        edit = edit_of(small, lowered(lemma)) if len(word) <= LONGEST_WORD and not is_fixed(word) else None
        fitting = [change for change in CHANGES if recased(lowered(lemma), word, change) == lemma]
        for scope in {tag, any_of_class(tag)}:
            changes[scope, case_of(word)].update(fitting)
            if edit:
                members[scope].add((small, *edit))
    rules = []
    for tag in sorted({tag for tag, _ in changes}):
        rules += [[*tag, *row] for row in _case_rows(tag, changes)]
        rules += [[*tag, *row] for row in _edit_rows(sorted(members[tag]), 0)]
    words = [[word, *tag, lemma] for (word, tag), lemma in lemmas.items()]
    return Tables(fields, words, rules, is_first_format=False, confidence=_confidence(lemmas, uses))


def _stays(word: str, uses: int) -> bool:
    """Whether to ignore the word's lemma. A few rows are too little reason to turn `…` into `.`."""
    return is_fixed(word) or (uses < FEWEST_PUNCTUATION_USES and not any(map(str.isalnum, word)))


def _confidence(lemmas: dict[tuple[str, Tag], str], uses: Counter[str]) -> float:
    """Ask for less where many new words need an edit, since leaving them all unchanged would cost too much.

    Their share of running text is estimated from the words that were seen once (Good 1953).
    """
    if len(uses) < FEWEST_WORDS:
        return 0.0
    edited = sum(uses[word] == 1 and lowered(word) != lowered(lemma) for (word, _), lemma in lemmas.items())
    return round(max(MOST_CONFIDENCE - CONFIDENCE_SLOPE * edited / uses.total(), LEAST_CONFIDENCE), 2)


def _case_rows(tag: Tag, changes: dict[tuple[Tag, str], Counter[str]]) -> Iterator[list[str]]:
    for case in CASES:
        if votes := changes.get((tag, case)):
            change = max(CHANGES, key=votes.__getitem__)
            yield [case, change, str(votes[change])]


def _edit_rows(members: list[Member], length: int) -> Iterator[list[str]]:
    """The rules for some words that share their last `length` letters; then those for each longer ending,
    for as long as the words that have it differ in their edits."""
    counts: Counter[tuple[str, str]] = Counter()
    longer = defaultdict(list)
    for word, pattern, replacement in members:
        head, _, changed = pattern.rpartition(WILD)
        # The ending takes its context from the last stem, which must keep a letter.
        room = len(word) - len(head) - 1
        if len(changed) <= length <= room:
            context = word[len(word) - length : len(word) - len(changed)]
            new_head, _, added = replacement.rpartition(WILD)
            counts[f"{head}{WILD}{context}{changed}", f"{new_head}{WILD}{context}{added}"] += 1
        if length < min(room, max(LONGEST_ENDING, len(changed))):
            longer[word[-length - 1]].append((word, pattern, replacement))
    for edit in sorted(counts, key=lambda edit: (-counts[edit], edit)):
        yield [*edit, str(counts[edit])]
    if len(counts) == 1 and counts.total() == len(members):
        return
    for letter in sorted(longer):
        yield from _edit_rows(longer[letter], length + 1)
