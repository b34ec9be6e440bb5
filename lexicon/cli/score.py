"""Score each sentence by the forward algorithm.

In: tokens. Out: a line for each sentence: its cost (-ln p), then its tokens, split by tabs.
A sentence with no path costs inf.
"""

from argparse import ArgumentParser, Namespace
from math import exp, inf, log

from lexicon.base.errors import LexiconError
from lexicon.cli import console, options
from lexicon.cli.annotating import annotate_all
from lexicon.models.registry import load_lm, load_model
from lexicon.search.likelihoods import joint_scorer, tag_scorer, word_scorer
from lexicon.streams.cursor import Cursor, Output
from lexicon.streams.formats.sample import Need

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "score --model m/ < test.txt | sort -g | tail"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    what = parser.add_mutually_exclusive_group().add_argument
    what("--joint", action="store_true", help="score the tokens with the tags in the last column")
    what("--tags", action="store_true", help="score the tags in the last column, under lm.fst alone")
    parser.add_argument("--summary", action="store_true", help="print totals and perplexity instead")
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    folder = options.model_folder(args)
    reader = options.reader(args)
    if args.tags:
        score, batches = tag_scorer(load_lm(folder)), reader.sentences(Need.TOKENS)
    else:
        model = load_model(folder)
        score = (joint_scorer if args.joint else word_scorer)(model, args.column)
        batches = reader.sentences(Need.TAGGED if args.joint else Need.TOKENS, model)
    sentences = tokens = impossible = 0
    total = 0.0

    def answer(cursor: Cursor, output: Output) -> None:
        nonlocal sentences, tokens, impossible, total
        cost = score(cursor)
        sentences += 1
        tokens += cursor.length
        impossible += cost == inf
        total += cost
        if not args.summary:
            items = [row[-1] for row in cursor.rows()] if args.tags else cursor.column(args.column)
            output.write("\t".join([f"{cost:.4f}", *items]).encode() + b"\n")

    annotate_all(batches, answer, heading=None)
    if args.summary:
        if not sentences:
            raise LexiconError(
                f"{reader.name}: no sentences to sum up; name a file with rows, or pipe one in"
            )
        # The end of a sentence is predicted too, so it counts as an event.
        mean = total / (tokens + sentences)
        console.write_lines(
            [
                f"sentences\t{sentences}\ntokens\t{tokens}\nimpossible_sentences\t{impossible}",
                f"cost\t{total:.4f}\nlog10_probability\t{0.0 - total / log(10):.4f}",
                f"perplexity\t{exp(mean) if mean < 700 else inf:.5f}",
            ]
        )
