"""The files of the parts that stand beside a tagger in its folder."""

TOKENIZER_VOCABULARY, TOKENIZER_WEIGHTS = TOKENIZER_FILES = "tokenizer.tsv", "tokenizer.bin"
LEMMA_WORDS, LEMMA_RULES = LEMMATIZER_FILES = "lemmatizer-words.tsv", "lemmatizer-rules.tsv"
