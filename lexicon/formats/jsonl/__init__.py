"""JSON Lines, including the exports of annotation tools."""
