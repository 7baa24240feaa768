"""Each field, declared once. Readers, writers, templates, editors and sheets go by these declarations."""

from cvrptw.columns.field import Field, Vocabulary, held_whole, written_out
from cvrptw.columns.others import LEG_FIELDS, ROUTE_FIELDS, TRAFFIC_FIELDS
from cvrptw.columns.stops import STOP_FIELDS
from cvrptw.columns.vehicles import VEHICLE_FIELDS
from cvrptw.columns.zones import ZONE_FIELDS

__all__ = [
    "LEG_FIELDS", "ROUTE_FIELDS", "STOP_FIELDS", "TRAFFIC_FIELDS", "VEHICLE_FIELDS", "ZONE_FIELDS", "Field",
    "Vocabulary", "held_whole", "written_out",
]  # fmt: skip
