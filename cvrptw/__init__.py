"""A route planner for a small courier. The names here are the whole public API."""

from cvrptw.files.options import ReadOptions
from cvrptw.files.read import read_day
from cvrptw.files.routes import read_routes
from cvrptw.model import Day, InputError, Plan, ServiceError
from cvrptw.model.news import News
from cvrptw.planning.replan import replan
from cvrptw.planning.what_if import Scenario, what_if
from cvrptw.reports.data.as_json import plan_json
from cvrptw.solve import solve
from cvrptw.timetable import check

__all__ = [
    "Day", "InputError", "News", "Plan", "ReadOptions", "Scenario", "ServiceError",
    "check", "plan_json", "read_day", "read_routes", "replan", "solve", "what_if",
]  # fmt: skip
