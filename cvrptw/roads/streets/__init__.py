"""The streets, house numbers and towns of a map extract, indexed to find addresses and draw maps with no internet."""

from cvrptw.roads.streets.building import build_index
from cvrptw.roads.streets.database import Bounds, has_index
from cvrptw.roads.streets.finder import Match
from cvrptw.roads.streets.index import StreetIndex, StreetLine

__all__ = ["Bounds", "Match", "StreetIndex", "StreetLine", "build_index", "has_index"]
