"""A grid to a table: where its header is, and which column holds which field."""
