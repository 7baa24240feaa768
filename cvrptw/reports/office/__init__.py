"""Figures and summaries for the office."""
