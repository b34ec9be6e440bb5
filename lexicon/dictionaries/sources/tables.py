"""Word lists and tables of forms: works out which column is which, and reads each row's entries."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from more_itertools import chunked

from lexicon.base.errors import LexiconError
from lexicon.base.patterns import pattern
from lexicon.diagnostics.finding import NEARLY_ALL
from lexicon.dictionaries.unimorph import are_unimorph
from lexicon.formats.sample import MOST, looks_like_header, share

Cells = list[str]
# A form, its lemma and its tag. The last two are empty if the table does not give them.
DictionaryEntry = tuple[str, str, str]
# What tables write for a lemma that is unknown, and for one that is the same as the form.
_NO_LEMMA, _SAME_LEMMA = ("-", "_", "<unknown>"), "="
_NUMBER = pattern(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?")
# A word of a Hunspell dictionary ends where its affix flags or its other fields begin.
_HUNSPELL_WORD = pattern(r"(?:\\/|[^/\t])*?(?=/|\t| \w\w:|$)")
# `unmunch` prints no count on its first line, and leaves the flags on some words.
_HUNSPELL_FLAGS, _LEAST_FLAGGED = pattern(r"[^\W\d]-?/[^\s/]+$"), 0.05
_HUNSPELL_FIELD = pattern(r"\w\w:")
HUNSPELL = "a Hunspell dictionary, without its affixes"
_LEMMA_HEADING = pattern(r"(?i)lemm?(a|e|as|ata)")
_CONLLU_COLUMNS = 10
_FORMS = "give a word on each line, or a form with its lemma and tag, separated by tabs"


class TableLayout(NamedTuple):
    description: str
    # A row's entries. It raises ValueError for a row that does not fit.
    entries: Callable[[Cells], list[DictionaryEntry]]
    # The number of columns, if it is fixed.
    width: int = 0


def table_layout(rows: list[Cells], header: Cells, name: str) -> TableLayout:
    """Choose the layout that fits a sample of the rows, which begins with the first row below any header."""
    if _is_hunspell(rows):
        return TableLayout(HUNSPELL, _hunspell_entries)
    width = max({len(row) for row in rows}, key=lambda width: (_share_of_width(rows, width), width))
    usual = [row for row in rows if len(row) == width]
    is_regular = len(usual) >= NEARLY_ALL * len(rows)
    if _are_paradigms(rows):
        return TableLayout("a table of lemmas and their forms", _paradigm_entries)
    if width == 1:
        _refuse_other_separators(usual, name)
        return TableLayout("a word list", _listed_word)
    if width == _CONLLU_COLUMNS and share(row[0].isdecimal() for row in usual) > 0.5:
        raise LexiconError(f"{name}: this is a treebank, not a dictionary; train on it, or pass cut -f2-4")
    # Rows of a form, a tag and a lemma are pairs too, but the columns' layout also sees their direction.
    has_three_columns = is_regular and width == 3 and _lemma_column(usual, 0, [1, 2]) is not None
    if _are_pairs(rows) and not has_three_columns:
        return TableLayout("a TreeTagger lexicon of forms, tags and lemmas", _pair_entries)
    if not has_three_columns and _are_pairs(list(map(_with_pairs_swapped, rows))):
        description = "a table of forms, each with pairs of a lemma and a tag"
        return TableLayout(description, lambda row: _pair_entries(_with_pairs_swapped(row)))
    layout = _column_layout(usual, header, name) if is_regular or width >= 3 else None
    return layout or TableLayout("a table of forms and their tags", _tag_entries)


def is_header(row: Cells) -> bool:
    """A header names the lemma column once. An entry for the word *lemma* has that word in two cells."""
    names_lemma = any(map(_LEMMA_HEADING.fullmatch, row)) and sum("lem" in cell.lower() for cell in row) == 1
    return len(row) > 1 and (names_lemma or looks_like_header("\t".join(row)))


def _is_hunspell(rows: list[Cells]) -> bool:
    """Its first line is usually the number of words, and it may have columns such as `po:noun`."""
    has_count = len(rows[0]) == 1 and rows[0][0].isdecimal() and 2 * int(rows[0][0][:9]) >= len(rows)
    if has_count and any("/" in row[0] for row in rows):
        return True
    is_table = share(len(row) > 1 and not _HUNSPELL_FIELD.match(row[1]) for row in rows) >= NEARLY_ALL
    return not is_table and share(bool(_HUNSPELL_FLAGS.search(row[0])) for row in rows) >= _LEAST_FLAGGED


def _share_of_width(rows: list[Cells], width: int) -> float:
    return share(len(row) == width for row in rows)


def _refuse_other_separators(rows: list[Cells], name: str) -> None:
    for separator, plural in (",", "commas"), (";", "semicolons"), (" ", "spaces"):
        if share(separator in row[0] for row in rows) >= NEARLY_ALL:
            command = f"awk -F '{separator}' -v OFS='\\t' '{{ $1 = $1 }} 1'"
            other = "an analyser's source must be compiled and printed as AT&T text"
            advice = f"if this is a table, convert it with {command}; {other}"
            raise LexiconError(f"{name}: the lines have {plural} and no tabs; {advice}")


def _listed_word(row: Cells) -> list[DictionaryEntry]:
    if len(row) > 1:
        raise ValueError(f"{len(row)} columns, in a list of words; {_FORMS}")
    return [(row[0], "", "")]


def _hunspell_entries(row: Cells) -> list[DictionaryEntry]:
    match = _HUNSPELL_WORD.match(row[0])
    word = match[0].replace("\\/", "/") if match else ""
    return [(word, "", "")] if word and not word.isdecimal() else []


def _tag_entries(row: Cells) -> list[DictionaryEntry]:
    """hunpos's morphological table has a column for each of the form's tags."""
    return [(row[0], "", tag) for tag in row[1:] or [""]]


def _entry(form: str, lemma: str, tag: str) -> DictionaryEntry:
    if lemma != form and lemma in _NO_LEMMA:
        lemma = ""
    return form, form if lemma == _SAME_LEMMA else lemma, tag


def _pairs(row: Cells) -> list[Cells]:
    """TreeTagger separates a form's tags and lemmas by any white space."""
    has_pair_in_each = all(" " in cell for cell in row[1:])
    may_be_spaced = " " not in row[0] and not (has_pair_in_each and len(row) > 2)
    if may_be_spaced and len(items := " ".join(row[1:]).split(" ")) % 2 == 0:
        return list(chunked(items, 2))
    if has_pair_in_each:
        return [cell.split(" ", 1) for cell in row[1:]]
    return list(chunked(row[1:], 2))


def _with_pairs_swapped(row: Cells) -> Cells:
    """Turn each cell such as `goose NNS` into `NNS goose`."""
    return [row[0], *(" ".join(reversed(cell.rsplit(" ", 1))) for cell in row[1:])]


def _are_pairs(rows: list[Cells]) -> bool:
    entries = [(row[0], pair) for row in rows for pair in _pairs(row)]
    if share(len(pair) == 2 for _, pair in entries) < NEARLY_ALL:
        return False
    # In a wide table, the last of every four columns is not a lemma, nor is the second a tag.
    fit = [pair[-1] in _NO_LEMMA or _resembles(form, pair[-1]) for form, pair in entries]
    return share(fit) > 2 / 3 and share(_resembles(form, pair[0]) for form, pair in entries) < 0.5


def _pair_entries(row: Cells) -> list[DictionaryEntry]:
    pairs = _pairs(row)
    if not pairs or len(pairs[-1]) != 2:
        raise ValueError("a tag or its lemma is missing; follow each form with pairs of a tag and a lemma")
    return [_entry(row[0], lemma, tag) for tag, lemma in pairs]


def _forms_in(row: Cells) -> Cells:
    """A paradigm may have a part of speech in capitals after its lemma, and a dash for a missing form."""
    has_tag = len(row) > 1 and row[1].isupper() and not row[0].isupper()
    forms = [form.strip(" ") for cell in row[1 + has_tag :] for form in cell.split(",")]
    return [form for form in forms if form and form not in _NO_LEMMA]


def _are_paradigms(rows: list[Cells]) -> bool:
    """Whether each row is a lemma and its forms."""
    rows = [row for row in rows if row[0].isalpha()]
    several = [(row[0], forms) for row in rows if len(forms := _forms_in(row)) > 1]
    if not several or len(several) < len(rows) / 10:
        return False
    # In rows such as `dogs dog dog|s`, several first cells share each second one.
    firsts, seconds = {lemma for lemma, _ in several}, {forms[0] for _, forms in several}
    are_alike = share(_resembles(form, lemma) for lemma, forms in several for form in forms) > MOST
    return are_alike and len(seconds) >= NEARLY_ALL * len(firsts) and not _are_pairs(rows)


def _paradigm_entries(row: Cells) -> list[DictionaryEntry]:
    return [(form, row[0], "") for form in [row[0], *_forms_in(row)]]


def _resembles(form: str, lemma: str) -> bool:
    """Whether the lemma's first two letters, or its next two, are in the form; or they begin alike."""
    if len(lemma) > 2 and lemma.isalpha() and lemma.islower() and lemma[0] == form[:1]:
        return True
    form, lemma = form.lower(), lemma.lower()
    if lemma in (form, _SAME_LEMMA) or (len(lemma) > 1 and lemma[:2] in form):
        return True
    return len(lemma) > 3 and lemma[2:4] in form


def _lemma_column(rows: list[Cells], form: int, others: Sequence[int]) -> int | None:
    """Pronunciations and stems resemble the forms too, but fewer of them are forms themselves."""
    forms = {row[form] for row in rows}
    scores = {}
    for column in others:
        alike = share(_resembles(row[form], row[column]) for row in rows)
        if alike >= 0.5:
            scores[column] = alike + share(row[column] in forms for row in rows)
    return max(scores, key=scores.__getitem__, default=None)


def _column_layout(rows: list[Cells], header: Cells, name: str) -> TableLayout | None:
    """For rows of equal width. Columns of numbers, such as frequencies, are ignored."""
    width = len(rows[0])
    columns = [
        at for at in range(width) if share(bool(_NUMBER.fullmatch(row[at])) for row in rows) < NEARLY_ALL
    ]
    if not columns:
        raise LexiconError(f"{name}: every column holds numbers; {_FORMS}")
    form, *tags = columns
    lemma = _lemma_column(rows, form, tags) if tags else None
    is_unimorph = are_unimorph(list(map(tuple, rows)))
    if lemma is None and not is_unimorph and len(columns) == width:
        return None
    if is_unimorph:
        lemma, tags = 1, [1, 2]
    if lemma is not None:
        tags.remove(lemma)
        # Several forms share each lemma.
        firsts, seconds = (len({row[column] for row in rows}) for column in (form, lemma))
        is_lemma_first = firsts <= seconds if is_unimorph else firsts < NEARLY_ALL * seconds
        named = [at for at, heading in enumerate(header) if _LEMMA_HEADING.fullmatch(heading)]
        if form in named or (is_lemma_first and lemma not in named):
            form, lemma = lemma, form
    roles = {form: "form", lemma: "lemma"} | dict.fromkeys(tags, "tag")
    names = ", ".join(roles.get(column, "ignored") for column in range(width))

    def entries(row: Cells) -> list[DictionaryEntry]:
        extra = row[width:]
        has_more_lemmas = any(_resembles(row[form], cell) for cell in extra)
        if width == 3 and form == 0 and lemma and tags and has_more_lemmas and len(extra) % 2 == 0:
            return [entry for pair in chunked(row[1:], 2) for entry in entries([row[0], *pair])]
        # After the first tag, a row may have more or fewer columns of tags than the others.
        is_short = not tags or len(row) <= max(form, lemma or 0, tags[0])
        if len(row) != width and (is_short or has_more_lemmas or width < 3):
            raise ValueError(f"{len(row)} columns, where other rows have {width} ({names}); correct the row")
        tag = " ".join(
            [cell for column, cell in enumerate(row) if cell and (column in tags or column >= width)]
        )
        return [_entry(row[form], "" if lemma is None else row[lemma], tag)]

    kind = "UniMorph" if is_unimorph and form == 1 else "a table"
    return TableLayout(f"{kind} with the columns {names}", entries, width)
