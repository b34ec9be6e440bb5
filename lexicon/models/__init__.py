"""What all kinds of model share: their interface, their registry and their folder."""
