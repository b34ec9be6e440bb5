"""The words of the shell commands that `--dry-run` prints."""

from argparse import Namespace


def flags(**values: object) -> list[str]:
    """The options that are set."""
    words = []
    for name, value in values.items():
        if value:
            words += ["--" + name.replace("_", "-")] + ([] if value is True else [str(value)])
    return words


def _columns(*columns: int | str | None) -> str:
    return ",".join([c if isinstance(c, str) else str(c + 1) for c in columns if c is not None])


def column_flags(args: Namespace) -> list[str]:
    return flags(
        sentence_column=_columns(args.sentence_column),
        column=_columns(args.token_column),
        tag_column=_columns(*args.tag_columns),
    )


def reading_flags(args: Namespace, fields: tuple[str, ...]) -> list[str]:
    return flags(
        format=args.format,
        field=",".join(fields),
        encoding=args.encoding,
        header=args.header,
        separator=args.separator,
        skip_bad_rows=args.skip_bad_rows,
    )


def file_names(args: Namespace) -> list[str]:
    """Spelled so that none passes for an option."""
    return ["./" + name if name.startswith("-") and name != "-" else name for name in args.files]
