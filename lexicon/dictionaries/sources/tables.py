"""Word lists and tables of forms: works out which column is which, and reads each row's entries."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from more_itertools import chunked

from lexicon.base.errors import LexiconError
from lexicon.base.patterns import pattern
from lexicon.diagnostics.finding import NEARLY_ALL
from lexicon.dictionaries.unimorph import are_unimorph
from lexicon.formats.sample import share

Cells = list[str]
# A form, its lemma and its tag. The last two are empty if the table does not give them.
DictionaryEntry = tuple[str, str, str]
# What tables write for a lemma that is unknown, and for one that is the same as the form.
_NO_LEMMA, _SAME_LEMMA = ("-", "_", "<unknown>"), "="
_NUMBER = pattern(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?")
# A word of a Hunspell dictionary ends where its affix flags or its other fields begin.
_HUNSPELL_WORD = pattern(r"(?:\\/|[^/\t])*?(?=/|\t| \w\w:|$)")
_CONLLU_COLUMNS = 10
_FORMS = "give a word on each line, or a form with its lemma and tag, separated by tabs"


class TableLayout(NamedTuple):
    description: str
    # A row's entries. It raises ValueError for a row that does not fit.
    entries: Callable[[Cells], list[DictionaryEntry]]


def table_layout(rows: list[Cells], name: str) -> TableLayout:
    """Choose the layout that fits a sample of the rows, which begins with the file's first row."""
    if rows[0][0].isdecimal() and any("/" in row[0] for row in rows):
        return TableLayout("a Hunspell dictionary, without its affixes", _hunspell_entries)
    width = max({len(row) for row in rows}, key=lambda width: (_share_of_width(rows, width), width))
    regular = [row for row in rows if len(row) == width]
    if width == 1:
        _refuse_other_separators(regular, name)
        return TableLayout("a word list", _listed_word)
    if width == _CONLLU_COLUMNS and share(row[0].isdecimal() for row in regular) > 0.5:
        raise LexiconError(f"{name}: this is a treebank, not a dictionary; train on it, or pass cut -f2-4")
    is_regular = len(regular) >= NEARLY_ALL * len(rows)
    if not (is_regular and width == 3 and _lemma_column(regular, 0, [1, 2])) and _are_pairs(rows):
        return TableLayout("a TreeTagger lexicon of forms, tags and lemmas", _pair_entries)
    layout = _column_layout(regular, name) if is_regular else None
    return layout or TableLayout("a table of forms and their tags", _tag_entries)


def _share_of_width(rows: list[Cells], width: int) -> float:
    return share(len(row) == width for row in rows)


def _refuse_other_separators(rows: list[Cells], name: str) -> None:
    for separator, plural in (",", "commas"), (";", "semicolons"), (" ", "spaces"):
        if share(separator in row[0] for row in rows) >= NEARLY_ALL:
            advice = f"separate the columns with tabs, as with tr '{separator}' '\\t'"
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
    if " " not in row[0] and len(items := " ".join(row[1:]).split(" ")) % 2 == 0:
        return list(chunked(items, 2))
    if all(" " in cell for cell in row[1:]):
        return [cell.split(" ", 1) for cell in row[1:]]
    return list(chunked(row[1:], 2))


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


def _resembles(form: str, lemma: str) -> bool:
    """Whether the lemma's first two letters, or its next two, are in the form."""
    form, lemma = form.lower(), lemma.lower()
    if lemma in (form, _SAME_LEMMA) or (len(lemma) > 1 and lemma[:2] in form):
        return True
    return len(lemma) > 3 and lemma[2:4] in form


def _lemma_column(rows: list[Cells], form: int, others: Sequence[int]) -> int | None:
    shares = {column: share(_resembles(row[form], row[column]) for row in rows) for column in others}
    best = max(shares, key=shares.__getitem__)
    return best if shares[best] >= 0.5 else None


def _column_layout(rows: list[Cells], name: str) -> TableLayout | None:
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
        if firsts <= seconds if is_unimorph else firsts < NEARLY_ALL * seconds:
            form, lemma = lemma, form
    roles = {form: "form", lemma: "lemma"} | dict.fromkeys(tags, "tag")
    names = ", ".join(roles.get(column, "ignored") for column in range(width))

    def entries(row: Cells) -> list[DictionaryEntry]:
        if len(row) != width:
            raise ValueError(f"{len(row)} columns, where other rows have {width} ({names}); correct the row")
        tag = " ".join([row[column] for column in tags])
        return [_entry(row[form], "" if lemma is None else row[lemma], tag)]

    kind = "UniMorph" if is_unimorph and form == 1 else "a table"
    return TableLayout(f"{kind} with the columns {names}", entries)
