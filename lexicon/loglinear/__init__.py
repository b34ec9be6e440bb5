"""Feature-based models: templates, their extraction, and the fitting and use of weights."""
