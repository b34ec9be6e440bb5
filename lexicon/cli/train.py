"""Train a whole model: a tagger and, from a treebank, a tokeniser and a lemmatiser.

Input: a CoNLL-U treebank, or labelled data in any other format.
Output: a model in DIR. With --folds, the tagger's cross-validation scores instead.
"""

import shlex
from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import commands, console, inputs, options, side_files
from lexicon.cli.arguments import add, whole
from lexicon.cli.inputs import InputOptions
from lexicon.corpus.side_data import NO_SIDE_DATA
from lexicon.formats.options import BadRows
from lexicon.models.manifest import PLAIN_KIND
from lexicon.models.registry import KINDS
from lexicon.pipeline.side_files import SideFiles
from lexicon.pipeline.training import Plan, make_plan, read_for_folds, train_all

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train --model en < en_ewt-ud-train.conllu\ntrain --tagger crf --folds 5 train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    kinds = ", ".join(KINDS).replace(PLAIN_KIND, f"{PLAIN_KIND} (default)")
    add(parser, "--tagger KIND", f"the kind of tagger: {kinds}", choices=KINDS, default=PLAIN_KIND)
    side_files.add_dictionary(parser)
    side_files.add_classes(parser)
    side_files.add_silver(parser)
    side_files.add_encoder(parser)
    instead = parser.add_mutually_exclusive_group()
    add(instead, "--dry-run", "print the equivalent commands, and train nothing")
    add(instead, "--folds N", "cross-validate in N folds instead, and write no model", whole(2, 100))
    options.add_jobs(parser, None, "use N cores (default: all); the model is the same")
    inputs.add_training_input(
        parser, field_help="the CoNLL-U fields or the JSON key to learn (default: upos,xpos,feats)"
    )


def run(args: Namespace) -> None:
    side_paths = SideFiles(args.dictionary, args.classes, args.silver, args.encoder)
    if unusable := side_paths.unusable_by(args.tagger):
        name, kinds = unusable
        advice = " or ".join(f"--tagger {kind}" for kind in kinds)
        raise UsageError(f"a tagger of the kind {args.tagger} cannot use --{name}; pass {advice}")
    source = inputs.input_options(
        args, has_side_file=side_paths.has_files(), model=options.optional_model(args.model)
    )
    if args.folds:
        _cross_validate(args, source, side_paths)
        return
    destination = options.destination(args.model)
    plan = make_plan(source.reader())
    if plan.tagging:
        options.warn_of_lemma_tags(plan.name, plan.tagging.fields)
    elif side_paths.given():
        raise UsageError(
            f"a tokeniser cannot use --{side_paths.given()[0]}; drop it, or give data that has tags"
        )
    if args.dry_run:
        console.write_lines(_script(plan, source, side_paths, destination.path, args.tagger))
    else:
        side = side_files.read_for_tagger(side_paths, source, plan.tagging) if plan.tagging else NO_SIDE_DATA
        command = commands.recorded("train", source, "--tagger", args.tagger, *side_paths.recorded_flags())
        train_all(plan, side, destination, args.tagger, command, options.resources(args.jobs))


def _cross_validate(args: Namespace, source: InputOptions, side_paths: SideFiles) -> None:
    from lexicon.pipeline.cross_validation import cross_validate, fold_table, make_folds

    reader = source.reader()
    training = read_for_folds(reader)
    folds = make_folds(training, args.folds, reader.name)
    side = side_files.read_for_tagger(side_paths, source, training)
    if side_paths.silver:
        advice = "if so, evaluate on a separate test file instead"
        console.warn(
            f"the scores are too high if the silver data's tagger was trained on this file; {advice}"
        )
    results = cross_validate(folds, args.tagger, training.fields, side, options.resources(args.jobs))
    console.write_lines(fold_table(results))


def _script(plan: Plan, source: InputOptions, side_paths: SideFiles, folder: str, kind: str) -> list[str]:
    """Return a shell script that trains the same model, from the same files or from its own stdin."""
    flags = commands.flags(
        format=source.format, encoding=source.encoding, skip_bad_rows=source.bad_rows is BadRows.SKIP
    )
    steps = [["train-tokenizer", *flags]] if plan.treebank else []
    if plan.tagging:
        fields = plan.tagging.fields if plan.treebank else source.fields
        reading = commands.reading_flags(source, fields) + commands.column_flags(source)
        steps.append([f"train-{kind}", *reading, *side_paths.flags()])
        if plan.lemmas:
            steps.append(["train-lemmatizer", *reading, *SideFiles(side_paths.dictionary).flags()])
    names = commands.file_names(source) or ["-"]
    keeps_stdin = "-" in names and len(steps) > 1
    files = " ".join(['"$rows"' if name == "-" and keeps_stdin else shlex.quote(name) for name in names])
    lines = [f"{shlex.join([tool, f'--model={folder}', *flags])} {files}" for tool, *flags in steps]
    if keeps_stdin:
        lines = ["rows=$(mktemp)", 'cat > "$rows"', *lines, 'rm "$rows"']
    return " &&\n".join(lines).split("\n")
