"""Score predicted tags against the correct (gold) tags.

Input: rows that end with the gold tag and the predicted tag. With --gold, the rows
need only the predicted tag. Two CoNLL-U files may even be tokenised differently.
Output: the accuracy. For chunk tags, also precision, recall and F1, as conlleval
prints them. For two CoNLL-U files, the scores of the CoNLL 2018 shared task.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from itertools import zip_longest

from lexicon.base.errors import LexiconError, UsageError
from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add, real
from lexicon.corpus.treebank import begins_as_treebank, treebank_sentences
from lexicon.evaluation.pairing import changed_fields
from lexicon.evaluation.report import Report, scores_text, scores_tsv
from lexicon.evaluation.scores import Tally, has_chunks, overall, total
from lexicon.evaluation.tagged import TaggedRows
from lexicon.formats.options import Need
from lexicon.models.store import load_model, read_fields
from lexicon.rows.reader import Reader
from lexicon.tags.schemes import SCHEMES

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = """\
tag --model m/ < test.tsv | evaluate --min-accuracy 90
tag --model new/ < test.tsv | evaluate --gold test.tsv --compare old.tsv"""
# With fewer sentences than this, a bootstrap interval is far too narrow.
FEWEST_SENTENCES = 10
# Fields in which a sound prediction may differ from the gold.
_SPACING = ("misc:SpaceAfter", "misc:SpacesAfter", "misc:SpacesBefore", "misc:TokenRange")
_NO_TAGS = ("head", "deprel", "deps", "tokens", "predicted", *_SPACING)


def _percentage(text: str) -> float:
    if 0 < (value := real(0, 100)(text)) < 1:
        raise ArgumentTypeError(f"give a percentage, such as {100 * value:g}")
    return value


def add_arguments(parser: ArgumentParser) -> None:
    add(parser, "--gold FILE", "read the gold tags from this file")
    add(
        parser,
        "--compare FILE",
        "also score this second system's output, and print the difference with a 95%% interval",
    )
    add(parser, "--strict", "count only well-formed chunks")
    add(parser, "--scheme NAME", f"like --strict, in this scheme: {', '.join(SCHEMES)}", choices=SCHEMES)
    add(parser, "--per-tag", "add each tag's precision and recall")
    add(parser, "--confusion", "add a list of the errors, with the commonest first")
    add(parser, "--tsv", "print the scores as tab-separated rows, for scripts")
    add(parser, "--min-accuracy PERCENT", "fail if the accuracy is lower than this", _percentage)
    add(parser, "--min-f1 PERCENT", "fail if the chunk F1 is lower than this", _percentage)
    options.add_model(parser, "score this model's known and unknown words separately")
    inputs.add_column(parser)
    inputs.add_tag_column(parser, joint=True, help="the gold tag's column (default: the last but one)")
    inputs.add_input(parser, joint=True)


def run(args: Namespace) -> None:
    source = inputs.input_options(args, model=args.model)
    uses_stdin = [args.gold == "-", args.compare == "-", "-" in (args.files or ["-"])]
    if sum(uses_stdin) > 1:
        raise UsageError("only one of the gold tags and the predictions can be on stdin; name a file")
    if args.compare is not None and (args.per_tag or args.confusion):
        raise UsageError("--compare does not go with --per-tag or --confusion; drop one")
    systems = [source.reader()] + ([] if args.compare is None else [source.reader(args.compare)])
    if args.gold is None:
        _score_rows(args, systems, None)
        return
    gold, systems = source.reader(args.gold).held(), [reader.held() for reader in systems]
    # These options ask for one tag to be scored row by row, even in CoNLL-U.
    reports = args.strict, args.scheme, args.per_tag, args.confusion, args.min_accuracy, args.min_f1
    is_by_row = any(reports) or args.model or source.fields
    if not is_by_row and all(map(begins_as_treebank, [gold, *systems])):
        _score_treebank(args, systems, gold)
    else:
        _score_rows(args, systems, gold)


def _score_treebank(args: Namespace, systems: list[Reader], gold: Reader) -> None:
    from lexicon.evaluation.alignment import Side, copied_columns, sentence_tallies

    def side(reader: Reader) -> Side:
        return Side(treebank_sentences(reader.batches(Need.TAGGED), "--gold"), reader.name)

    gold_side = side(gold)
    tallies = []
    for reader in systems:
        own_side = side(reader)
        tallies.append(sentence_tallies(gold_side, own_side))
        scores = {name: total(sentences) for name, sentences in tallies[-1].items()}
        if all(tally.correct == tally.gold for tally in scores.values()):
            _warn_of_other_fields(gold, reader)
        elif copied := copied_columns(gold_side, own_side):
            cause = f"every word has the gold file's {' and '.join(copied)}"
            console.warn(f"{reader.name}: {cause}; if nothing predicted that, disregard its score")
    if len(systems) > 1:
        _print_differences(args, systems, tallies)
    else:
        console.write_lines(scores_tsv(scores) if args.tsv else scores_text(scores))


def _print_differences(args: Namespace, systems: list[Reader], tallies: list[dict[str, list[Tally]]]) -> None:
    from lexicon.evaluation.comparing import differences, differences_text, differences_tsv

    sentences = len(next(iter(tallies[0].values())))
    if sentences < FEWEST_SENTENCES:
        cause = f"the interval is unreliable with only {sentences} sentence{'s' * (sentences > 1)}"
        console.warn(f"{systems[0].name}: {cause}; use more, with an empty line after each")
    found = differences(*tallies)
    names = [reader.name for reader in systems]
    console.write_lines(differences_tsv(found) if args.tsv else differences_text(found, *names))


def _warn_of_other_fields(gold: Reader, predicted: Reader) -> None:
    """For when all that was scored is right, which it is if the tagger filled some other field."""
    if gold.fields:
        return
    if others := [field for field in changed_fields(gold, predicted) if field not in _NO_TAGS]:
        cause = f"it differs from {gold.name} in {others[0]}, and in nothing that was scored"
        console.warn(f"{predicted.name}: {cause}; pass --field {others[0]}")


def _tagged_rows(args: Namespace, reader: Reader, gold: Reader | None, folder: str | None) -> TaggedRows:
    # A model from the environment may not be the one that tagged these rows, so their width has a say.
    fields = read_fields(folder) if folder else ()
    if not reader.fields and (len(fields) == 1 or (gold and begins_as_treebank(gold))):
        reader, gold = reader.with_fields(fields), gold.with_fields(fields) if gold else None
    rows = TaggedRows(reader, needs_tokens=bool(args.model), likely_parts=len(fields), gold=gold)
    if gold and all(truth == guess for truth, guess in rows.pairs):
        _warn_of_other_fields(gold, reader)
    return rows


def _score_rows(args: Namespace, systems: list[Reader], gold: Reader | None) -> None:
    folder = options.optional_model(args.model)
    rows, *others = [_tagged_rows(args, reader, gold, folder) for reader in systems]
    known_words = {}
    if rows.has_tokens and folder and not others:
        known_words = rows.by_known_words(load_model(folder).knows)
    scheme = rows.strict_scheme(args.strict, args.scheme)
    chunks = rows.chunks(scheme) if args.scheme == "io" or has_chunks(rows.pairs) else None
    if chunks is None and (args.strict or args.scheme or args.min_f1 is not None):
        advice = "drop --strict, --scheme and --min-f1, or pass --scheme io if they are bare types"
        raise LexiconError(f"the gold tags are not chunk tags such as B-NP; {advice}")
    if args.scheme != "io":
        for each in rows, *others:
            each.remark_on_chunks()
    report = Report(rows.pairs, chunks, known_words, args.per_tag, args.confusion)
    if others:
        if gold is None:
            _require_same_gold(rows, others[0], systems)
        tallies = [each.by_sentence(chunks is not None, scheme) for each in (rows, *others)]
        _print_differences(args, systems, tallies)
    else:
        console.write_lines(report.tsv() if args.tsv else report.text())
    advice = "see --confusion for the errors" + (", without --compare" if others else "")
    _require("accuracy", report.tokens.recall, args.min_accuracy, advice)
    _require("F1", overall(chunks or {}).f1, args.min_f1, advice)


def _require_same_gold(rows: TaggedRows, other: TaggedRows, systems: list[Reader]) -> None:
    """Without --gold, each file has its own copy of the gold tags."""
    pairs = zip_longest(rows.comparison.gold_sentences(), other.comparison.gold_sentences())
    for number, (ours, theirs) in enumerate(pairs, 1):
        if ours != theirs:
            cause = f"the gold tags of sentence {number} are not those in {systems[0].name}"
            raise LexiconError(f"{systems[1].name}: {cause}; run both systems on the same file")


def _require(name: str, value: float, least: float | None, advice: str) -> None:
    if least is not None and round(value, 2) < least:
        raise LexiconError(f"{name} {value:.2f} is below the minimum of {least:g}; {advice}")
