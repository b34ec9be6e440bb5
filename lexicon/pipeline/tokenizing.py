"""Tokenises files of running text, with a model's tokeniser or else the built-in rules."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lexicon.base.errors import LexiconError, UsageError, Warn, quoted
from lexicon.io.files import display_name, numbered_lines, running_text
from lexicon.models.files import ModelFiles
from lexicon.text.files import TOKENIZER_FILES
from lexicon.text.tokenizer.builtin.tokenizer import RuleTokenizer
from lexicon.text.tokenizer.interface import Tokenizer
from lexicon.text.tokenizer.paragraphs import segment
from lexicon.text.tokenizer.writing import ConlluWriter, RowWriter


class TokenizeOptions(NamedTuple):
    encoding: str | None = None
    # Whether each line is one sentence.
    by_line: bool = False
    to_conllu: bool = False
    offsets: bool = False
    with_filename: bool = False


def read_abbreviations(path: str) -> list[str]:
    """Read one abbreviation from each line. A line that begins with `#` is a comment."""
    words = []
    for number, line in numbered_lines(path):
        if len(items := line.split()) > 1 and not items[0].startswith("#"):
            advice = "put each part on a line of its own"
            raise LexiconError(f"{path}:{number}: {quoted(line)} has a space; {advice}")
        words += [item for item in items[:1] if not item.startswith("#")]
    return words


def choose_tokenizer(files: ModelFiles, abbreviations: Sequence[str] | None, warn: Warn) -> Tokenizer:
    if not any(map(files.has, TOKENIZER_FILES)):
        return RuleTokenizer(abbreviations or (), warn)
    if abbreviations is not None:
        raise UsageError(
            f"--abbreviations is for the built-in rules, and {files.folder} has a tokeniser; pass --model ''"
        )
    from lexicon.text.tokenizer.learnt.model import LearntTokenizer

    return LearntTokenizer(files)


def tokenized(paths: Iterable[str], tokenizer: Tokenizer, options: TokenizeOptions) -> Iterator[bytes]:
    writer = (ConlluWriter if options.to_conllu else RowWriter)(options.offsets)
    for path in paths:
        name = display_name(path)
        if options.with_filename and not name.isprintable():
            advice = "rename the file, or drop --with-filename"
            raise LexiconError(f"{name!r}: no column can hold this name; {advice}")
        writer.begin_file(name if options.with_filename else None)
        for passages in segment(running_text(path, options.encoding), tokenizer, options.by_line):
            yield "".join([writer.write(*passage) for passage in passages]).encode()
