"""Readers that find the running text in a collection of records, or in XML or HTML."""
