"""Rules that a person can read: transformations of tags, and constraints on candidate tags."""
