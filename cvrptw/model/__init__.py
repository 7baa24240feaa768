"""The things that a day is made of: frozen, validated, and free of input, output and sentences."""

from cvrptw.model.day import Day
from cvrptw.model.errors import Choice, InputError, InternalError, Problem, ServiceError, require
from cvrptw.model.facts import Fact, Words
from cvrptw.model.fleet import DEFAULT_FLEET, Break, Vehicle, VehicleType
from cvrptw.model.plan import OBJECTIVES, Objective, Plan, Reason, Unserved
from cvrptw.model.progress import Progress, Underway
from cvrptw.model.route import Orders, Route, Rule, Violation, Visit
from cvrptw.model.rules import Band, Estimate, Rules, WindowRule
from cvrptw.model.stop import Found, Position, Stop, Window
from cvrptw.model.travel import Metres, Origin, Seconds, Travel
from cvrptw.model.zones import Zone

__all__ = [
    "DEFAULT_FLEET", "OBJECTIVES", "Band", "Break", "Choice", "Day", "Estimate", "Fact", "Found", "InputError",
    "InternalError", "Metres", "Objective", "Orders", "Origin", "Plan", "Position", "Problem", "Progress", "Reason",
    "Route", "Rule", "Rules", "Seconds", "ServiceError", "Stop", "Travel", "Underway", "Unserved", "Vehicle",
    "VehicleType", "Violation", "Visit", "Window", "WindowRule", "Words", "Zone", "require",
]  # fmt: skip
