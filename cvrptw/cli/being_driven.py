"""The plan that is being driven, and the news of it, from the command line."""

import csv
from dataclasses import replace
from pathlib import Path
from typing import cast, get_args

from cvrptw import InputError
from cvrptw.cli.day_options import seconds_of
from cvrptw.files.cells.times import in_the_day, parse_clock
from cvrptw.files.day_so_far import read_day_so_far
from cvrptw.files.exported import read_settings
from cvrptw.files.lists.fleet import vehicle_named
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.own import is_settings
from cvrptw.files.source import load
from cvrptw.model import Day, Plan
from cvrptw.model.news import ABOUT_A_STOP, News, NewsKind
from cvrptw.planning.live.progress import news_of_stop
from cvrptw.timetable.resumed import resumed
from cvrptw.wording import _

_TRY_AGAIN = "try-again"


def as_far_as(routes: Path, day: Day, options: ReadOptions) -> Day:
    """The day at the point that it had reached when these routes were written."""
    sheets = read_sheets(load(routes), options.encoding)
    if so_far := read_day_so_far(sheets):
        return resumed(replace(day, rules=replace(day.rules, late_for=so_far.late_for)), so_far.progress)
    progress = next((read_settings(sheet).progress for sheet in sheets if is_settings(sheet)), None)
    return resumed(day, progress) if progress else day


def delay(text: str, day: Day) -> tuple[str, int]:
    name, _equals, minutes = text.rpartition("=")
    try:
        return vehicle_named(name, day.vehicles) or name, seconds_of(float(minutes), "--late")
    except ValueError:
        raise InputError(
            _('--late takes a vehicle and minutes, such as "van 1=20", not "{text}".', text=text)
        ) from None


def news_from(text: str, plan: Plan) -> News:
    """`text` is a line of CSV: the time, what happened, the stop or vehicle, and why or for how many minutes."""
    time, what, who, detail, *rest = [*(cell.strip() for cell in next(csv.reader([text]), [])), "", "", "", ""]
    kinds = [*get_args(NewsKind), _TRY_AGAIN]
    takes_minutes = what in ("late", "break")
    if what not in kinds or not who or any(rest) or (takes_minutes and not detail.isdecimal()):
        raise InputError(
            _(
                '--news takes a time, what happened and to whom, such as "10:05,done,A" or "12:00,break,van 1,30", '
                'not "{text}". What happened is one of {kinds}.',
                text=text,
                kinds=", ".join(kinds),
            )
        )
    moment = in_the_day(parse_clock(time, "--news"), plan.day.hours)
    kind = cast(NewsKind, "failed" if what == _TRY_AGAIN else what)
    if kind in ABOUT_A_STOP:
        return replace(news_of_stop(plan, kind, moment, who), why=detail, try_again=what == _TRY_AGAIN)
    length = seconds_of(float(detail), "--news") if takes_minutes else 0
    return News(kind, moment, vehicle_named(who, plan.day.vehicles) or who, length=length)
