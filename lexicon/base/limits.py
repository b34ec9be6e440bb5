"""Sizes past which input is refused, so that a wrong file fails fast and in bounded memory."""

LINE_BYTES = 4 << 20
SENTENCE_TOKENS = 2_000_000
SENTENCE_BYTES = 128 << 20
# Lines of markup or comments that wait for their sentence to end.
PASSTHROUGH_LINES = 1_000_000
COLUMNS = 1000
JSON_DEPTH = 100
ORDER = 10
TAGS = 10_000
LOG_LINEAR_LABELS = 2_000
SEARCH_CELLS = 12_000_000
GRAMMAR_STATES = 250_000
# Running text is split this many characters at a time, so no sentence found in it is longer.
TEXT_WINDOW = 50_000
