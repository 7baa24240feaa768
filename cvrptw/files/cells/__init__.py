"""The text of one cell to a value."""
