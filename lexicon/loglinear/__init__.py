"""What the CRF and the MaxEnt model share: their weights, their files and the set-up of training."""
