"""What every layer uses: errors, limits, the spelling of tags, flat arrays and workers."""
