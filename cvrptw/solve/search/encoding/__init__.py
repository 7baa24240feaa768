"""Turns a day into the arrays that the search works on."""
