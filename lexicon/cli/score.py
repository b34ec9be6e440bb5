"""Print how likely each sentence is under a model.

Input: one token on each line, with an empty line after each sentence.
Output: one line for each sentence, with its cost (-ln p) and then its tokens.
A sentence that the model cannot produce has the cost inf.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import LexiconError, UsageError
from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add
from lexicon.formats.options import Need
from lexicon.hmm.model import LM_FILE
from lexicon.io.cursor import Cursor, Output
from lexicon.models.decoding import reader_for
from lexicon.models.manifest import read_manifest
from lexicon.models.store import open_model, read_model
from lexicon.rows.annotating import Annotation, annotated
from lexicon.search.likelihoods import Totals, lm_cost

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "score --model m/ < test.txt | sort -g | tail"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    what = parser.add_mutually_exclusive_group()
    add(what, "--joint", "score the tokens together with the tags in the last column")
    add(what, "--tags", "score only the tags in the last column, using lm.fst")
    add(parser, "--summary", "print the totals and the perplexity instead")
    inputs.add_tagged_input(parser, joint=True)


def run(args: Namespace) -> None:
    folder = options.model_folder(args.model)
    files = read_model(folder)
    reader = reader_for(inputs.input_options(args, model=folder).reader(), read_manifest(files).fields)
    layout = reader.layout
    if layout.chosen_tags and not (args.joint or args.tags):
        raise UsageError("--tag-column is for --joint and --tags; add one, or drop it")
    if args.tags:
        cost_of, batches = lm_cost(files.fst(LM_FILE), layout), reader.sentences(Need.TOKENS)
    elif args.joint:
        model = open_model(files, console.warn)
        cost_of, batches = model.cost_of_tags(layout), reader.sentences(Need.TAGGED, model)
    else:
        model = open_model(files, console.warn)
        cost_of, batches = model.cost_of_words(layout.token), reader.sentences(Need.TOKENS, model)
    totals = Totals()

    def answer(cursor: Cursor, output: Output) -> None:
        cost = cost_of(cursor)
        totals.add(cost, cursor.length)
        if not args.summary:
            items = list(map(layout.tag_of, cursor.rows())) if args.tags else cursor.column(layout.token)
            output.write_rows([[f"{cost:.4f}", *items]])

    console.write_all(annotated(batches, Annotation(answer, keeps_lines=False)))
    if args.summary:
        if not totals.sentences:
            advice = "name a file with rows, or pipe one in"
            raise LexiconError(f"{reader.name}: no sentences to sum up; {advice}")
        console.write_lines(_summary(totals))


def _summary(totals: Totals) -> list[str]:
    return [
        f"sentences\t{totals.sentences}",
        f"tokens\t{totals.tokens}",
        f"impossible_sentences\t{totals.impossible}",
        f"cost\t{totals.cost:.4f}",
        f"log10_probability\t{totals.log10_probability:.4f}",
        f"perplexity\t{totals.perplexity:.5f}",
    ]
