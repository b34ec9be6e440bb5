"""Reads the files that `--dictionary` names, and joins them into one transducer."""
