"""What `tag` can print besides the best path: n-best lists, posteriors, drawings and lattices."""
