"""The words of the shell commands that `--dry-run` prints."""

from argparse import Namespace


def flags(**values: object) -> list[str]:
    """The options that are set."""
    words = []
    for name, value in values.items():
        if value:
            words += ["--" + name.replace("_", "-")] + ([] if value is True else [str(value)])
    return words


def column_flags(args: Namespace) -> list[str]:
    return flags(column=args.layout.token + 1) if args.layout.token else []


def reading_flags(args: Namespace, fields: tuple[str, ...]) -> list[str]:
    return flags(format=args.format, field=",".join(fields), encoding=args.encoding, header=args.header)


def file_names(args: Namespace) -> list[str]:
    """Spelled so that none passes for an option."""
    return ["./" + name if name.startswith("-") and name != "-" else name for name in args.files]
