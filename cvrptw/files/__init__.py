"""Spreadsheets in: from bytes to cells, to tables, to a day."""
