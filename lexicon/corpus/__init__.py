"""Training data in memory, and side tables such as dictionaries and counts."""
