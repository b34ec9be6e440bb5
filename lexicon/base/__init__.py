"""What every other package uses: errors, limits, the spelling of symbols, flat arrays and workers."""
