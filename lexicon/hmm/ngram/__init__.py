"""What tags say about each other: n-gram counts, smoothing, ARPA and the LM FST."""
