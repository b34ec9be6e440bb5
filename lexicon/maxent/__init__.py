"""The maximum-entropy Markov model (Ratnaparkhi 1996)."""
