"""The CRF and the MaxEnt model: templates, their extraction, and the fitting and use of weights."""
