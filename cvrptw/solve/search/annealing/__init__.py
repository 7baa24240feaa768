"""Runs the search: its phases, its temperature and its threads."""
