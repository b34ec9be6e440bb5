"""What `tag` prints beyond the best tag: costs, n-best lists, posteriors, lattices and drawings."""

from argparse import Namespace
from collections.abc import Callable
from contextlib import ExitStack
from itertools import islice
from math import inf

from lexicon.cli.annotating import Annotate
from lexicon.models.interface import Model
from lexicon.search.decoder import Decoder
from lexicon.search.lattice import Lattice
from lexicon.search.nbest import best_sequences
from lexicon.search.posteriors import Posteriors
from lexicon.streams.cursor import Cursor, Output
from lexicon.streams.tagsets import escape_tag

MISSING = "_"
Path = tuple[float, list[str]]


def view(args: Namespace, decoder: Decoder, model: Model) -> tuple[Annotate, str | None]:
    """How to answer a sentence, and the names of the columns that this adds, if it keeps to rows."""
    if args.draw:
        return _drawing(decoder, model), None
    if args.blocks:
        return _blocks(_paths(args.nbest, decoder, model), args.costs), None
    if args.nbest:
        kinds = ["predicted", "cost"][: 1 + args.costs]
        heading = "".join(f"\t{kind}{rank}" for kind in kinds for rank in range(1, args.nbest + 1))
        return _columns(_paths(args.nbest, decoder, model), args.nbest, args.costs), heading
    heading = "\tpredicted" + "\tcost" * args.costs + "\tconfidence" * args.confidence
    if args.posteriors or args.costs:
        return _details(args, decoder), heading + "\tposteriors" * args.posteriors
    return Posteriors(decoder).annotate if args.confidence else decoder.annotate, heading


def _details(args: Namespace, decoder: Decoder) -> Annotate:
    posteriors = Posteriors(decoder)

    def distribution(row: int) -> str:
        shares = sorted(
            posteriors.distribution(row).items(), key=lambda share: (-round(share[1], 9), share[0])
        )
        return "|".join([f"{escape_tag(tag)}:{p:.4f}" for tag, p in shares if p >= 0.00005]) or MISSING

    def annotate(cursor: Cursor, output: Output) -> None:
        rows = range(cursor.length)
        columns = [decoder.best_tags(cursor)]
        if args.costs:
            columns.append([f"{decoder.cost:.4f}"] * cursor.length)
        if args.confidence or args.posteriors:
            posteriors.compute()
        if args.confidence:
            columns.append([f"{posteriors.confidence(row):.4f}" for row in rows])
        if args.posteriors:
            columns.append(list(map(distribution, rows)))
        output.annotate(cursor, list(map("\t".join, zip(*columns))))

    return annotate


def _paths(count: int, decoder: Decoder, model: Model) -> Callable[[Cursor], list[Path]]:
    lattice = Lattice(decoder.machine, decoder.guard, summing=False)

    def paths(cursor: Cursor) -> list[Path]:
        """The decoder's path leads, so that ties break as they do without --nbest."""
        best = decoder.best_tags(cursor)
        if decoder.cost == inf or count == 1:
            return [(decoder.cost, best)]
        lattice.build(decoder.candidates, decoder.beam, decoder.width)
        found = (
            (cost, [model.tags[tag] for tag in tags]) for cost, tags in best_sequences(lattice, model.tag_of)
        )
        return [(decoder.cost, best), *islice((path for path in found if path[1] != best), count - 1)]

    return paths


def _columns(paths: Callable[[Cursor], list[Path]], count: int, with_costs: bool) -> Annotate:
    def annotate(cursor: Cursor, output: Output) -> None:
        costs, sequences = zip(*paths(cursor))
        padding = [MISSING] * (count - len(costs))
        tail = padding + ([f"{cost:.4f}" for cost in costs] + padding) * with_costs
        output.annotate(cursor, ["\t".join([*tags, *tail]) for tags in zip(*sequences)])

    return annotate


def _blocks(paths: Callable[[Cursor], list[Path]], with_costs: bool) -> Annotate:
    def annotate(cursor: Cursor, output: Output) -> None:
        for rank, (cost, tags) in enumerate(paths(cursor), 1):
            tail = f"\t{rank}" + f"\t{cost:.4f}" * with_costs
            output.annotate(cursor, [tag + tail for tag in tags])
            output.write(b"\n")

    return annotate


def _drawing(decoder: Decoder, model: Model) -> Annotate:
    from lexicon.search.export import drawing

    posteriors = Posteriors(decoder)

    def annotate(cursor: Cursor, output: Output) -> None:
        best = decoder.best_tags(cursor)
        posteriors.compute()
        output.write(
            drawing(posteriors.lattice, cursor.column(decoder.column), model.label_tags, best).encode()
        )

    return annotate


def with_lattices(
    annotate: Annotate, path: str, decoder: Decoder, model: Model, stack: ExitStack
) -> Annotate:
    from lexicon.search.export import archive, lattice_fst

    add = stack.enter_context(archive(path))
    lattice = Lattice(decoder.machine, decoder.guard, summing=False)

    def annotate_and_save(cursor: Cursor, output: Output) -> None:
        annotate(cursor, output)
        lattice.build(decoder.candidates, decoder.beam, decoder.width)
        add(lattice_fst(lattice, cursor.column(decoder.column), model.label_tags, decoder.beam))

    return annotate_and_save
