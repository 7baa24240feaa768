"""Solving, moving stops by hand, remedies and other fleets."""
