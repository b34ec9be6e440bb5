"""Files of any format to batches of tab-separated rows, and the loop that writes them back with a result."""
