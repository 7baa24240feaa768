"""Positions, and what is remembered about customers."""
