"""Tokenises files of running text, with a model's tokeniser or else the built-in rules."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn, quoted
from lexicon.io.files import display_name, numbered_lines, running_text
from lexicon.models.files import ModelFiles
from lexicon.models.store import load_model, read_model
from lexicon.text.files import TOKENIZER_FILES
from lexicon.text.tokenizer.cleaning import CleaningTokenizer, normalized
from lexicon.text.tokenizer.interface import Tokenizer
from lexicon.text.tokenizer.paragraphs import LineEnds, segment
from lexicon.text.tokenizer.user_rules import UserRules
from lexicon.text.tokenizer.writing import ConlluWriter, RowWriter


class TokenizeOptions(NamedTuple):
    encoding: str | None = None
    line_ends: LineEnds = LineEnds.SPACE
    to_conllu: bool = False
    offsets: bool = False
    with_filename: bool = False


def read_abbreviations(path: str, encoding: str | None) -> list[str]:
    """Read one abbreviation from each line. A line that begins with `#` is a comment."""
    words = []
    for number, line in numbered_lines(path, encoding):
        if len(items := line.split()) > 1 and not items[0].startswith("#"):
            advice = "put each part on a line of its own"
            raise LexiconError(f"{path}:{number}: {quoted(line)} has a space; {advice}")
        words += [item for item in items[:1] if not item.startswith("#")]
    return words


def read_phrases(path: str, encoding: str | None) -> list[str]:
    """Read one phrase from each line. A comment begins with `#` and a space, unlike a hashtag."""
    phrases = []
    for number, line in numbered_lines(path, encoding):
        if "\t" in line.strip():
            raise LexiconError(
                f"{path}:{number}: the line has columns; give just the phrase, as from cut -f1"
            )
        if line.split()[:1] not in ([], ["#"]):
            phrases.append(normalized(line).text)
    return phrases


def choose_tokenizer(
    files: ModelFiles, warn: Warn, user_rules: UserRules | None = None, dehyphenates: bool = False
) -> Tokenizer:
    if not any(map(files.has, TOKENIZER_FILES)):
        from lexicon.text.tokenizer.builtin.tokenizer import RuleTokenizer

        has_tagger = dehyphenates and files.folder and read_model(files.folder).contents
        knows = load_model(files.folder).knows if has_tagger else None
        rules = RuleTokenizer(user_rules or UserRules(), warn)
        return CleaningTokenizer(rules, normalizes=True, dehyphenates=dehyphenates, knows=knows)
    from lexicon.text.tokenizer.learnt.model import LearntTokenizer

    learnt = LearntTokenizer(files, user_rules)
    return CleaningTokenizer(
        learnt, normalizes=not learnt.is_version1, dehyphenates=dehyphenates, knows=learnt.knows
    )


def tokenized(paths: Iterable[str], tokenizer: Tokenizer, options: TokenizeOptions) -> Iterator[bytes]:
    writer = (
        ConlluWriter(options.offsets, tokenizer.records_spacing)
        if options.to_conllu
        else RowWriter(options.offsets)
    )
    for path in paths:
        name = display_name(path)
        if options.with_filename and not name.isprintable():
            advice = "rename the file, or drop --with-filename"
            raise LexiconError(f"{name!r}: no column can hold this name; {advice}")
        writer.begin_file(name if options.with_filename else None)
        for passages in segment(running_text(path, options.encoding), tokenizer, options.line_ends):
            yield "".join([writer.write(passage) for passage in passages]).encode()
