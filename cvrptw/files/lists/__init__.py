"""A table to what it lists: stops, vehicles or traffic bands."""
