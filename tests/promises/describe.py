"""Days, plans and errors as plain data, read through the attributes that were released."""

import dataclasses
import datetime
from operator import attrgetter

from cvrptw import plan_json, read_day

STOP = """id kind name address position weight volume parcels windows service priority needs vehicle phone notes
    label opening_hours door"""
VEHICLE_TYPE = """name count capacity volume_capacity shift.start shift.end max_work fixed_cost cost_per_hour features
    rest max_trips reload"""
VEHICLE = "name type.name earliest_departure latest_departure latest_return max_work"
RULES = "depart window_rule parking traffic margin_percent overtime"
ROUTE = "vehicle.name depart start_load start_volume rest travel_home back order travel work peak_load cost"
VISIT = "stop.id travel arrive parking wait start end leave load volume slack is_reload"
UNDERWAY = "vehicle depart start_load start_volume rest free_at on_board back trips"
VIOLATION = "rule vehicle stop message excess"
PLAN = """status value lower_bound travel work objective use_all proved longest_work last_return cost shortfall rank
    warnings"""


def plain(value):
    """Sets are sorted. A mapping becomes pairs, since a key that is added to an object would be let through."""
    if isinstance(value, set | frozenset):
        return sorted(value)
    if hasattr(value, "items"):
        return [[key, plain(item)] for key, item in value.items()]
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value


def attributes(thing, names):
    return {name: plain(attrgetter(name)(thing)) for name in names.split()}


def columns(things, names):
    """A list for each attribute, with an entry for each thing."""
    return {name: [plain(attrgetter(name)(thing)) for thing in things] for name in names.split()} if things else None


def problem(found):
    choices = [attributes(choice, "label option value flag") for choice in found.choices]
    return {"str": str(found), **attributes(found, "cause file row column located"), "choices": choices}


def error(raised):
    return {"str": str(raised), "problems": [problem(found) for found in raised.problems]}


def options(reading):
    estimate = reading.estimate and attributes(reading.estimate, "detour speed_kmh")
    return {**attributes(reading, "columns decimal times matrix_unit encoding depot sheet"), "estimate": estimate}


def travel(day):
    """The travel times, where they came from, and what is said of them."""
    return {
        "matrix": day.matrix.tolist(),
        "travel": "the matrix" if (day.travel == day.matrix).all() else day.travel.tolist(),
        **attributes(day, "estimated from_roads caveats labels guesses estimate.detour estimate.speed_kmh"),
    }


def progress(so_far):
    return so_far and {
        **attributes(so_far, "now held settled"),
        "carrier": plain(sorted(so_far.carrier.items())),
        "underway": columns(so_far.underway, UNDERWAY),
        "visits": [columns(state.visits, VISIT) for state in so_far.underway],
    }


def day(today):
    return {
        "places": columns(today.places, STOP),
        "fleet": columns(today.fleet, VEHICLE_TYPE),
        "vehicles": columns(list(today.vehicles.values()), VEHICLE),
        "rules": attributes(today.rules, RULES),
        "hours": str(today.hours),
        **travel(today),
        "warnings": [problem(found) for found in today.warnings],
        "progress": progress(today.progress),
    }


def plan(planned):
    return {**attributes(planned, f"{PLAN} orders"), "json": plan_json(planned)}


def faults(planned):
    return {
        "status": planned.status,
        "violations": columns(planned.violations, VIOLATION),
        "unserved": columns(planned.unserved, "stop.id reason message"),
    }


def routes(planned):
    return [
        {
            **attributes(route, ROUTE),
            "visits": columns(route.visits, VISIT),
            "stops": [visit.stop.id for visit in route.stops],
            "violations": columns(route.violations, VIOLATION),
        }
        for route in planned.routes
    ]


def saved_day(saved):
    """Read through today's records, and laid out as the release showed it."""
    records = saved.records
    sent = records.list_for()
    return {
        **attributes(records, "id title is_sample"),
        "revision": saved.stamp.revision,
        "settings": {
            **attributes(records.options, "objective use_all time_limit italian_csv language"),
            "locked": plain(records.today.locked),
        },
        "upload": sent
        and {
            "files": [[file.name, file.content.decode("latin-1")] for file in (sent.file, sent.matrix) if file],
            "options": options(sent.options),
            "edited": any(each.edits for each in records.consignments.values()),
        },
        "day": day(records.day),
    }


def store(opened):
    """All that a store holds."""
    days = {entry.id: opened.open(entry.id) for entry in opened.days()}
    entries = opened.plans.entries()
    (layout,) = opened.remembered.layouts().values()
    return {
        "list of days": columns(opened.days(), "id title created updated revision is_sample stops"),
        "list of plans": columns(entries, "id day_id created kind vehicles travel unserved"),
        "stamps": {day_id: attributes(opened.stamp(day_id), "revision plan_id") for day_id in days},
        "days": {day_id: saved_day(saved) for day_id, saved in days.items()},
        "plans": {plan_name(e): plan_of(days[e.day_id].records.day, opened.plans.open(e.id).plan) for e in entries},
        "address book": plain(sorted(opened.doors.positions().items())),
        "column choices": plain(layout.answers.columns),
    }


def plan_name(entry):
    return f"{entry.day_id} {entry.id} {entry.kind}"


def plan_of(today, planned):
    """A plan keeps the day that it was made for. Only where that differs from `today` is it written out."""
    usual = day(today)
    own = {part: value for part, value in day(planned.day).items() if value != usual[part]}
    return {**plan(planned), "parts of its day that differ": list(own), "its day": own}


def exported(today, planned):
    return {"day": day(today), "plan": planned and plan_of(today, planned)}


def whole(value):
    """Every field of a value, however deep, as plain data."""
    if dataclasses.is_dataclass(value):
        return {field.name: whole(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if isinstance(value, dict):
        return [[key, whole(item)] for key, item in sorted(value.items())]
    if isinstance(value, list | tuple | frozenset):
        return [whole(item) for item in (sorted(value) if isinstance(value, frozenset) else value)]
    return value.tolist() if hasattr(value, "tolist") else str(value) if isinstance(value, datetime.date) else value


def exported_files(folder):
    """What the workbook and the route sheets in `stored_3/` give."""
    from tests.promises import using_the_command  # It imports this module.

    today = read_day(folder / "day.xlsx")
    ran = using_the_command.answer(f"check '{folder / 'day.xlsx'}' --routes '{folder / 'routes.csv'}'")
    return {"workbook": whole(today), "sheets": ran}
