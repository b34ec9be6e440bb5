"""Learn from a treebank where words and sentences end.

Input: CoNLL-U.
Output: a tokeniser in DIR. The model's other parts are left as they are.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import commands, inputs, options
from lexicon.cli.arguments import add
from lexicon.corpus.treebank import check_treebank_words, treebank_sentences
from lexicon.formats.options import Need
from lexicon.models.facts import treebank_facts
from lexicon.models.files import TOKENIZER
from lexicon.models.saving import NewPart, save_parts
from lexicon.rows.parser import no_data
from lexicon.text.tokenizer.learnt.training import train_tokenizer

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-tokenizer --model m/ < train.conllu"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    inputs.add_skipping(parser)
    group = inputs.add_files(parser)
    add(group, "--format NAME", "pass conllu if the format is not detected", choices=["conllu"])
    inputs.add_encoding(group)


def run(args: Namespace) -> None:
    source = inputs.input_options(args)
    destination = options.destination(args.model)
    reader = source.reader()
    treebank = list(treebank_sentences(reader.batches(Need.TAGGED), "a tokeniser"))
    if not treebank:
        raise no_data(reader)
    check_treebank_words(treebank, reader.name, reader.warn)
    files = train_tokenizer(treebank, reader.name, options.resources(None))
    facts = commands.recorded("train-tokenizer", source) | treebank_facts(treebank)
    save_parts(destination, [NewPart(TOKENIZER, files, facts)])
