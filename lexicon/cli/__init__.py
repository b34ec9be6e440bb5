"""The tools. Each module has a docstring for its help, a `USAGE`, an `EXAMPLE`, `add_arguments` and `run`."""

import gc
import os
import sys


def main(tool: str) -> None:
    """Run a tool on this process's arguments. A closed pipe or Ctrl-C ends it as it ends `cat`."""
    gc.disable()  # the tools make millions of tuples and no cycles
    import signal

    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    import argparse

    from lexicon.cli.runner import run_tool

    vars(argparse)["_"] = str  # its few words need no translation, and looking for one takes 1.5 ms
    status = run_tool(tool, sys.argv[1:])
    # Output is unbuffered and files are closed, so Python need not take 4 ms to free each object.
    os._exit(status)
