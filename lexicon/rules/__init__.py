"""Rules that a person can read: Brill transformations and constraints on candidate tags."""
