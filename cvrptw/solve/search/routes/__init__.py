"""Keeps each route's links, times, loads and cost up to date."""
