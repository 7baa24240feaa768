"""Saying where each address was placed."""

import json
from collections.abc import Sequence

from cvrptw.model import Fact, Problem, Stop
from cvrptw.reports.office import terminal
from cvrptw.reports.stop_details import position_note
from cvrptw.roads.doubts import doubt_about, doubtful, grade
from cvrptw.wording import _, _p

_MOST_WARNINGS = 20


def address_warnings(places: Sequence[Stop]) -> list[Problem]:
    """The dashboard lists these beside a map. A command has only its warnings."""
    return [
        Problem(Fact("about-an-address", stop=place.label, address=place.address, doubt=doubt))
        for place in doubtful(places)
        if (doubt := doubt_about(place))
    ][:_MOST_WARNINGS]


def print_json(places: Sequence[Stop]) -> None:
    print(json.dumps({"places": list(map(_entry, places))}, indent=1))


def _entry(place: Stop) -> dict[str, object]:
    return {
        "id": place.id,
        "lat": place.position and place.position.lat,
        "lon": place.position and place.position.lon,
        "accuracy": grade(place),
        "matched": place.found.name if place.found else "",
        "doubt": (place.found and place.found.doubt) or None,
        "remembered": "position" in place.remembered,
    }


def print_table(places: Sequence[Stop]) -> None:
    def row(place: Stop) -> list[str]:
        at = f"{place.position.lat:.6f}, {place.position.lon:.6f}" if place.position else _("no position")
        return [place.id, place.address, at, place.found.name if place.found else "", position_note(place)]

    headings = [_("Stop"), _("Address"), _("Position"), _("Found as"), _p("sheet", "Remarks")]
    terminal.table(headings, map(row, places))
