"""Which roads a van may use: its size, the signs on the map, and the profile that OSRM is given."""
