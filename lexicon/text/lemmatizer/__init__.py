"""The lemmatiser: a dictionary for the words that training saw, and edit rules for the rest."""
