"""What is remembered about the tables that can be edited."""

from typing import Any, Literal, NamedTuple

import pandas as pd

from cvrptw.model import Day, Stop

TableName = Literal["stops", "traffic"]
Row = dict[str, Any]


class TableBase(NamedTuple):
    """What a table was filled with. Streamlit reports every edit against these rows, so they must not change."""

    key: str
    day: Day
    rows: list[Row]
    frame: pd.DataFrame


class Draft(NamedTuple):
    """A table's rows as they were typed, and the problems that keep some of them from being saved."""

    rows: list[Row]
    problems: list[str]


class StopsHistory(NamedTuple):
    """The day before each recent edit of the stops table, and the places that the last edit left."""

    earlier: list[Day]
    places: tuple[Stop, ...]
