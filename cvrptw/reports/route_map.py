"""The Folium map. `static/route_map.js` draws what is described here."""

import base64
import json
from collections.abc import Mapping, Sequence
from functools import cache

import folium
from branca.element import MacroElement
from folium.template import Template

from cvrptw.folders import DATA
from cvrptw.model import Day, Plan, Route, Stop, Visit
from cvrptw.model.units import MINUTE, clock
from cvrptw.reports.colours import ALARM, colours
from cvrptw.reports.geo import path_of
from cvrptw.wording import counted, duration, kilograms

Shape = Sequence[Sequence[float]]
_TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_CREDIT = '© <a href="https://www.openstreetmap.org/copyright" target="_blank">OpenStreetMap</a> contributors'
_MARIGLIANELLA = (40.93, 14.44)


class _Drawing(MacroElement):
    """Data goes as base64: Folium and its Streamlit bridge each treat a script as a template."""

    _template = Template(
        "{% macro script(this, kwargs) %}"
        'cvrptw.{{ this.what }}({{ this._parent.get_name() }}, "{{ this.data }}");{% endmacro %}'
    )

    def __init__(self, what: str, data: object) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.what = what
        self.data = base64.b64encode(json.dumps(data, separators=(",", ":")).encode()).decode()


@cache
def _coast() -> dict[str, object]:
    coast: dict[str, object] = json.loads((DATA / "bay_of_naples.json").read_bytes())
    return coast


def base_map(day: Day, scripts: Sequence[str], styles: Sequence[str]) -> folium.Map:
    """Tiles, over a coast that shows when they cannot be had. `scripts` and `styles` say where ours are served."""
    points = [place.position[:2] for place in day.places if place.position] or [_MARIGLIANELLA]
    lats, lons = zip(*points, strict=True)
    drawn = folium.Map(tiles=None, zoom_snap=0.25, scroll_wheel_zoom=False)
    drawn.default_js = [(url, url) for url in scripts]
    drawn.default_css = [(url, url) for url in styles]
    folium.TileLayer(_TILES, attr=_CREDIT, max_zoom=19, referrer_policy="origin").add_to(drawn)
    _Drawing("ground", {**_coast(), "bounds": [[min(lats), min(lons)], [max(lats), max(lons)]]}).add_to(drawn)
    return drawn


def _marker(stop: Stop, text: str, colour: str, facts: Sequence[str] = (), kind: str = "") -> dict[str, object]:
    assert stop.position
    lines = [stop.address]
    if stop.kind != "depot":
        goods = kilograms(stop.weight) + (f", {counted(stop.parcels, 'parcel')}" if stop.parcels else "")
        lines += [f"Open {stop.opening_hours}", f"Collect {goods}" if stop.kind == "collection" else goods]
    lines += [*facts, stop.phone, stop.notes]
    lines += [] if stop.position.accuracy == "exact" else [f"The position is {stop.position.accuracy}."]
    return {
        "id": stop.id,
        "at": stop.position[:2],
        "text": text,
        "colour": colour,
        "kind": kind,
        "title": stop.label,
        "lines": list(filter(None, lines)),
    }


def _facts(route: Route, number: int, visit: Visit) -> list[str]:
    return [
        f"{route.vehicle.name}, stop {number}: arrives {clock(visit.arrive)}, leaves {clock(visit.leave)}",
        f"Can slip by {duration(visit.slack // MINUTE * MINUTE)}",
        *(violation.message for violation in route.violations if violation.stop == visit.stop.id),
    ]


def _layer(day: Day, markers: list[dict[str, object]], **more: object) -> folium.FeatureGroup:
    depot = [_marker(day.depot, "D", "#222", [f"Open {day.hours}"], "depot")] if day.depot.position else []
    layer = folium.FeatureGroup()
    _Drawing("routes", {"markers": [*depot, *markers], "paths": [], **more}).add_to(layer)
    return layer


def routes_layer(
    plan: Plan, routes: Sequence[Route], shapes: Mapping[str, Shape], chosen: str = ""
) -> folium.FeatureGroup:
    """A route without a shape along the roads is drawn in straight lines."""
    colour = colours(plan)
    markers = []
    paths = []
    for route in routes:
        name = route.vehicle.name
        faulty = {violation.stop for violation in route.violations}
        points = shapes.get(name) or [at[:2] for at in path_of(plan.day, route)]
        paths.append({"name": name, "colour": colour[name], "points": points})
        markers += [
            _marker(
                visit.stop,
                str(number),
                colour[name],
                _facts(route, number, visit),
                "faulty" if visit.stop.id in faulty else "",
            )
            for number, visit in enumerate(route.stops, 1)
            if visit.stop.position
        ]
    left = (entry for entry in plan.unserved if entry.stop.position)
    markers += [_marker(entry.stop, "✕", ALARM, [f"Not served: {entry.message}"], "unserved") for entry in left]
    return _layer(plan.day, markers, paths=paths, chosen=chosen)


def stops_layer(day: Day, chosen: str = "") -> folium.FeatureGroup:
    """The stops before there is a plan. One whose position is a guess has a question mark."""
    markers = [
        _marker(stop, "?" if stop.position.accuracy == "approximate" else "", "#0072B2")
        for stop in day.stops
        if stop.position
    ]
    return _layer(day, markers, chosen=chosen)
