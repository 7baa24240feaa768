"""The Edit by hand page."""
