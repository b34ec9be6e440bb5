"""Convert a corpus from one format to another.

Input: tsv (one token on each line), columns (the same, separated by spaces), lines (one
sentence on each line), slash (word/tag), conllu, csv, jsonl, vertical or text.
Output: any of the same formats.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import console, inputs
from lexicon.cli.arguments import add
from lexicon.corpus.typos import Typos
from lexicon.corpus.unannotated import Unannotated
from lexicon.formats.options import Need
from lexicon.formats.registry import FORMATS
from lexicon.models.files import TOKENIZER_VOCABULARY
from lexicon.models.store import read_part
from lexicon.rows.converting import Converter
from lexicon.tags.schemes import SCHEMES

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "reformat --from conllu --field xpos en_ewt-ud-train.conllu > train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    add(parser, "--to NAME", "the format to write", choices=FORMATS, default="tsv")
    add(parser, "--scheme NAME", f"convert chunk tags to {', '.join(SCHEMES)}", choices=SCHEMES)
    add(parser, "--hide-typos", "remove Typo=Yes marks and wrongly split words, as the trainers do")
    add(parser, "--model DIR", "split each JSON record's text with this model's tokeniser")
    inputs.add_column(parser, "the token's column; earlier columns are left out")
    inputs.add_tag_column(
        parser, joint=True, help="the tag's column, or a list of columns; later columns are left out"
    )
    inputs.add_skipping(parser)
    inputs.add_skip_unannotated(parser)
    inputs.add_input(parser, "--from", joint=True)


def run(args: Namespace) -> None:
    if args.model and not read_part(args.model, [TOKENIZER_VOCABULARY]).has(TOKENIZER_VOCABULARY):
        raise UsageError(f"{args.model}: the model has no tokeniser; drop --model")
    source = inputs.input_options(args, model=args.model)
    # --separator describes the output, unless only the input can have one or --from says that it does.
    is_for_output = args.to in inputs.SEPARATED and source.format not in inputs.SEPARATED
    reader = (source._replace(separator=None) if is_for_output else source).reader()
    target = FORMATS[args.to](reader.options._replace(separator=(is_for_output and source.separator) or ""))
    batches = reader.sentences(Need.CELLS if target.is_table else Need.ROWS)
    if args.hide_typos:
        batches = Typos(batches, reader.layout.token).for_tagger()
    if source.skip_unannotated:
        batches = Unannotated(reader.options).left_out(batches)
    console.write_all(Converter(reader, target, args.scheme).output(batches))
