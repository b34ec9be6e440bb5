"""The hidden Markov model: its two halves, its training, and its re-estimation."""
