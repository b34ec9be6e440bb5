"""What tags mean: chunk tags and their schemes, a model's set of labels, and lists of allowed tags."""
