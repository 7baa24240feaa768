"""The Re-plan page."""
