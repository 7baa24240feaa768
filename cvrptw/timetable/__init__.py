"""Every time, load and total that anyone sees comes from here. It shares no code with an engine."""

from cvrptw.timetable.course import start_windows
from cvrptw.timetable.plan import check, usable
from cvrptw.timetable.route import late_if_slower, time_route

__all__ = ["check", "late_if_slower", "start_windows", "time_route", "usable"]
