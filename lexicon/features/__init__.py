"""The features of a CRF or a MaxEnt model: templates, attributes, word classes and their extraction."""
