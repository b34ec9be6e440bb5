"""Search over candidate labels and a transition machine, whatever model supplies them."""
