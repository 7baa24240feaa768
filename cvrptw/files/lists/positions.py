"""Coordinates in a delivery list, and the ones that look wrong."""

from statistics import median
from typing import get_args

from cvrptw.files.cells.coordinates import degrees, is_in_italy, parse_pair
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Choice, Fact, Position, Problem, Stop
from cvrptw.model.geometry import great_circles
from cvrptw.model.stop import Accuracy
from cvrptw.roads.estimate import kilometres

_FAR_KM = 150
_MOST_WARNINGS = 10
_ACCURACIES: dict[str, Accuracy] = {accuracy: accuracy for accuracy in get_args(Accuracy)}


def position_of(table: Table, record: TableRow) -> Position | None:
    known = len(table.problems)
    lat = table.read(record, "lat", degrees)
    lon = table.read(record, "lon", degrees)
    if lat is None and lon is None:
        lat, lon = table.read(record, "coordinates", parse_pair) or (None, None)
    if lat is None and lon is None:
        lon, lat = table.read(record, "lon_lat", parse_pair) or (None, None)
    # Exports write 0, 0 for a place that they could not find.
    if len(table.problems) > known or (not lat and not lon):
        return None
    for name, value, limit in (("lat", lat, 90), ("lon", lon, 180)):
        if value is None or abs(value) > limit:
            if value is None:
                cause = Fact("half-a-position")
            else:
                cause = Fact("degrees-range", value=f"{value:.10g}", limit=limit)
            column = next((each for each in (name, "coordinates", "lon_lat") if each in table.used), name)
            table.problems.append(table.at(record, column, cause))
            return None
    return Position(lat or 0, lon or 0, _ACCURACIES.get(record.text("accuracy").casefold(), "exact"))


def position_warnings(table: Table, places: list[Stop], rows: dict[str, int]) -> list[Problem]:
    placed = [(place, place.position) for place in places if place.position]
    if not placed:
        return []
    centre = Position(median(p.lat for _, p in placed), median(p.lon for _, p in placed))
    if is_in_italy(centre.lon, centre.lat):
        # One header at a time would leave two columns with the same meaning, so both go in one choice.
        opposites = {"lat": "lon", "lon": "lat", "coordinates": "lon_lat", "lon_lat": "coordinates"}
        swaps = (f"{table.used[name].header}={other}" for name, other in opposites.items() if name in table.used)
        swap = Choice(Fact("swap-them"), "map", ",".join(swaps))
        cause = Fact("swapped-columns")
        return [Problem(cause, table.file, choices=(swap,))]
    distances = great_circles([position[:2] for _, position in placed], centre[:2]).tolist()
    far = max(_FAR_KM, 6 * median(distances)) if len(placed) > 3 else 4 * _FAR_KM
    found = []
    for (place, position), distance in zip(placed, distances, strict=True):
        if distance > far:
            swapped = kilometres(Position(position.lon, position.lat), centre) <= far
            if swapped:
                cause = Fact("far-and-swapped", stop=place.label, km=distance)
            else:
                cause = Fact("far-from-others", stop=place.label, km=distance)
            found.append(Problem(cause, table.file, rows[place.id]))
    return found[:_MOST_WARNINGS]
