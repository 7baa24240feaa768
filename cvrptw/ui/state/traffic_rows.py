"""The day's traffic bands as rows of a table, and back."""

from dataclasses import replace

from cvrptw.columns import TRAFFIC_FIELDS
from cvrptw.model import Band, Day, Fact, InputError, Rules, Window
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.tables import Draft, Row, in_column, is_empty, require_read

TABLE_FIELDS = {name: TRAFFIC_FIELDS[name] for name in ("band", "factor")}


def rows_to_show(tab: Tab) -> list[Row]:
    if draft := tab.memory.drafts.get("traffic"):
        return draft.rows
    return [{"band": (Window(start, end),), "factor": factor} for start, end, factor in tab.set_up.rules.traffic]


def save_rows(tab: Tab, base: Day, rows: list[Row]) -> Draft:
    """Save the bands of the rows that have no problem."""
    bands = tuple[Band, ...]()
    problems = []
    for number, row in enumerate(rows, 1):
        if is_empty(row):
            continue
        try:
            bands = _with_row(bands, row)
        except InputError as error:
            problems += [Fact("in-traffic-row", row=number, cause=each.fact) for each in error.problems]
    tab.change_set_up(lambda old: replace(old, rules=replace(old.rules, traffic=bands)))
    return Draft(rows, problems)


def _with_row(bands: tuple[Band, ...], row: Row) -> tuple[Band, ...]:
    require_read(TABLE_FIELDS, row)
    for name in TABLE_FIELDS:
        if row.get(name) is None:
            raise InputError(in_column(TABLE_FIELDS, name, Fact("half-a-band")))
    if len(row["band"]) > 1:
        raise InputError(in_column(TABLE_FIELDS, "band", Fact("one-range-only")))
    [(start, end)] = row["band"]
    try:
        return Rules(traffic=tuple(sorted([*bands, Band(start, end, row["factor"])]))).traffic
    except InputError as error:
        cause = error.problems[0].fact
        raise InputError(in_column(TABLE_FIELDS, "factor" if "factor" in cause.figures else "band", cause)) from error
