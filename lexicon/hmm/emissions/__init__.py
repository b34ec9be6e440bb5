"""What each word says about its tag: probabilities, unknown words and the lexicon FST."""
