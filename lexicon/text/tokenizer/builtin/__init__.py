"""The built-in rules, which split text when there is no learnt tokeniser."""
