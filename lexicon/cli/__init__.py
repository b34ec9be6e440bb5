"""The tools. Each module has a docstring for its help, an `EXAMPLE`, `add_arguments` and `run`."""

import gc
import signal
import sys


def main(tool: str) -> None:
    """Run a tool on this process's arguments. A closed pipe or Ctrl-C ends it as it ends `cat`."""
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    from lexicon.cli.runner import run_tool

    gc.disable()  # the tools make millions of tuples and no cycles
    status = run_tool(tool, sys.argv[1:])
    gc.freeze()  # or the exit would search them all for cycles
    sys.exit(status)
