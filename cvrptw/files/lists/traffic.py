"""The traffic file: bands of the day in which driving is slower."""

from cvrptw.files.lists.clocks import clock_of
from cvrptw.files.lists.fleet import span
from cvrptw.files.options import ReadOptions
from cvrptw.files.tables.table import Table
from cvrptw.model import Band, Fact, InputError, Problem, Rules, Window

SHEET_NAMES = "traffic, traffico"
FACTOR_UNITS = {"x": 1, "×": 1, "%": 0.01}


def traffic_from(table: Table, options: ReadOptions, hours: Window) -> tuple[Band, ...]:
    if "factor" not in table.used or not table.used.keys() & {"from", "band"}:
        raise InputError(Problem(Fact("traffic-columns"), table.file))
    clock = clock_of(table, options, ("from", "to"), ("band",), hours)
    bands: list[Band] = []
    for record in table.records:
        known = len(table.problems)
        start, end = span(table, record, clock, hours, ("from", "to", "band"))
        factor = table.number(record, "factor", FACTOR_UNITS)
        if len(table.problems) > known:
            continue
        if factor is None:
            table.problems.append(table.at(record, "factor", Fact("no-factor")))
            continue
        try:
            bands = list(Rules(traffic=tuple(sorted([*bands, Band(start, end, factor)]))).traffic)
        except InputError as error:
            table.problems.append(table.at(record, "", error.fact))
    table.raise_problems()
    return tuple(bands)
