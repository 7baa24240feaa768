"""A grid to travel times, and the places of the list among its labels."""
