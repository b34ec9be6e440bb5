"""Sizes past which input is refused, so that a wrong file fails fast and in bounded memory."""

LINE_BYTES = 4 << 20
# A line of JSON, or a cell of a table of documents.
RECORD_BYTES = 64 << 20
RECORD_TOKENS = 2_000_000
SENTENCE_TOKENS = 2_000_000
SENTENCE_BYTES = 128 << 20
# Lines of markup or comments that wait for their sentence to end.
PASSTHROUGH_LINES = 1_000_000
COLUMNS = 1000
JSON_DEPTH = 100
ORDER = 10
TAGS = 10_000
LOG_LINEAR_LABELS = 2_000
# The most labels that a CRF offers for a token: 1,000 would need a million links for each step.
OFFERED_LABELS = 100
SEARCH_CELLS = 12_000_000
# From this many tokens, the size of a sentence's lattice is estimated before the search begins.
LONG_SENTENCE = 1000
GRAMMAR_STATES = 250_000
# The words of overlapping multiword tokens that `evaluate` will align.
ALIGNED_WORDS = 300
# Running text is split this many characters at a time, so no sentence found in it is longer.
TEXT_WINDOW = 50_000
# One tag, comment or script in XML or HTML.
MARKUP_BYTES = 16 << 20
ELEMENT_DEPTH = 1000
# After this many tags with no block element among them, a sentence ends.
TAGS_IN_BLOCK = 100_000
# The size of one of an XML file's own entities, when it is fully expanded.
ENTITY_CHARACTERS = 100_000
# How many entities may be defined by other entities.
NESTED_ENTITIES = 100
# How many entities those definitions may use in all.
INNER_ENTITIES = 500
# How many times larger than the file the text of all its entity references may be.
ENTITY_GROWTH = 10
