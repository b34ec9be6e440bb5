"""Bytes in, rows and sentences out: encodings, formats and their detection."""
