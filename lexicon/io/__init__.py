"""Bytes to lines: files, compression and encodings, and the cursor that walks over tab-separated rows."""
