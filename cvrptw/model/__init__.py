"""The things that a day is made of: frozen, validated, and free of input and output."""

from cvrptw.model.day import Day, Seconds
from cvrptw.model.errors import Choice, InputError, InternalError, Problem, ServiceError, require
from cvrptw.model.fleet import DEFAULT_FLEET, Break, Vehicle, VehicleType
from cvrptw.model.plan import OBJECTIVES, Objective, Plan, Reason, Unserved
from cvrptw.model.progress import Progress, Underway
from cvrptw.model.route import Orders, Route, Rule, Violation, Visit
from cvrptw.model.rules import Band, Estimate, Rules, WindowRule
from cvrptw.model.stop import Position, Stop, Window

__all__ = [
    "DEFAULT_FLEET", "OBJECTIVES", "Band", "Break", "Choice", "Day", "Estimate", "InputError",
    "InternalError", "Objective", "Orders", "Plan", "Position", "Problem", "Progress", "Reason", "Route",
    "Rule", "Rules", "Seconds", "ServiceError", "Stop", "Underway", "Unserved", "Vehicle", "VehicleType",
    "Violation", "Visit", "Window", "WindowRule", "require",
]  # fmt: skip
