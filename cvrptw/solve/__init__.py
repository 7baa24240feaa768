"""The engines, which return only who visits what in which order, and `solve`, which runs them."""

from cvrptw.solve.solver import DEFAULT_TIME_LIMIT, Engine, solve

__all__ = ["DEFAULT_TIME_LIMIT", "Engine", "solve"]
