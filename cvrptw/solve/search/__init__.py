"""The `search` engine: ruin and recreate with annealing, compiled by Numba, on every core."""

from cvrptw.solve.search.annealing.phases import load_kernels, search

__all__ = ["load_kernels", "search"]
