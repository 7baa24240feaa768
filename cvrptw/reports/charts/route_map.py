"""The Folium map. The scripts in `static/` draw what is described here."""

import base64
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby, pairwise

import folium
import numpy as np
from branca.element import MacroElement
from folium.template import Template

from cvrptw.folders import DATA
from cvrptw.model import Day, Plan, Position, Route, Stop, Visit
from cvrptw.model.calls import as_one
from cvrptw.model.towns import town_of
from cvrptw.model.zones import Polygon, Zone
from cvrptw.reports.charts.colours import ALARM, IN_VAIN, colours
from cvrptw.reports.charts.diagram import Point, points_of
from cvrptw.reports.data.geo import has_positions
from cvrptw.reports.office.punctuality import lateness
from cvrptw.reports.route_words import (
    depots_and_homes,
    off_round_note,
    outcome_note,
    stop_and_time,
    stop_note,
    visit_notes,
    why_left_off,
)
from cvrptw.reports.stop_details import consignment_line, details, goods, is_prominent, opening_hours, position_note
from cvrptw.reports.zone_words import zone_in_words
from cvrptw.roads.doubts import trouble
from cvrptw.wording import _, capitalised, vehicle_name

Shape = Sequence[Sequence[float]]
_TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_CREDIT_LINK = '<a href="https://www.openstreetmap.org/copyright" target="_blank">OpenStreetMap</a>'
_STREET_ZOOM = 17
_TOWN_ZOOM = 16
_MOST_CORNERS = 200
"""An outline with more was imported, and can only be cleared."""
_MARKS = {"town": "?", "unsure": "?", "street": "~"}
_MARIGLIANELLA = (40.93, 14.44)


class _Drawing(MacroElement):
    """Data for the map's script, sent as base64 because Folium and its Streamlit bridge treat scripts as templates."""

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


def base_map(
    day: Day, scripts: Sequence[str], styles: Sequence[str], streets: str = "", *, is_diagram: bool = False
) -> folium.Map:
    """Build the background: tiles, over a coast and streets that show if the tiles fail.

    A diagram has none. `scripts` and `styles` are the URLs of our own files, and `streets` is the URL of the area's
    drawing.
    """
    points = points_of(day) if is_diagram else _positions(day)
    drawn = folium.Map(tiles=None, zoom_snap=0.25, scroll_wheel_zoom=False, zoom_control=False)
    drawn.default_js = [(url, url) for url in scripts]
    drawn.default_css = [(url, url) for url in styles]
    everywhere = list(points.values()) or [_MARIGLIANELLA]
    stops = [points[stop.id] for stop in day.stops if stop.id in points] or everywhere
    ground = {"wholeDay": _bounds(everywhere), "stops": _bounds(stops), "texts": _control_texts()}
    if not is_diagram:
        credit = _("© {link} contributors", link=_CREDIT_LINK)
        folium.TileLayer(_TILES, attr=credit, max_zoom=19, referrer_policy="origin").add_to(drawn)
    _Drawing("ground", ground if is_diagram else {**ground, **_coast(), "streets": streets}).add_to(drawn)
    return drawn


def _positions(day: Day) -> dict[str, Point]:
    return {place.id: place.position[:2] for place in day.places if place.position}


def _bounds(points: Sequence[Point]) -> list[Point]:
    lats, lons = zip(*points, strict=True)
    return [(min(lats), min(lons)), (max(lats), max(lons))]


def _control_texts() -> dict[str, str]:
    return {
        "zoomIn": _("Zoom in"),
        "zoomOut": _("Zoom out"),
        "zoomToStops": _("Zoom to the stops"),
        "zoomToRoute": _("Zoom to this route"),
        "wholeDay": _("Show the whole day"),
        "closePopup": _("Close popup"),
    }


def _popup(day: Day, stop: Stop, facts: Sequence[str] = ()) -> dict[str, object]:
    has_goods = stop.kind in ("delivery", "collection")
    fields = [(field, words) for field, words in details(stop) if field.kind == "text" or has_goods]
    hours = opening_hours(day, stop) if has_goods or stop.kind == "depot" else ""
    lines = [stop.address, hours, goods(stop) if has_goods else "", *facts]
    lines += [words for field, words in fields if not is_prominent(field)]
    is_illustrative = stop.position and stop.position.accuracy == "illustrative"
    lines.append(_("The position is illustrative.") if is_illustrative else position_note(stop))
    return {"prominent": [words for field, words in fields if is_prominent(field)], "lines": list(filter(None, lines))}


def _marker(stop: Stop, at: Point, text: str, colour: str, kind: str = "") -> dict[str, object]:
    return {"id": stop.id, "at": at, "text": text, "colour": colour, "kind": kind, "title": stop.label}


def _visit_marker(route: Route, number: int | None, visit: Visit, at: Point, colour: str) -> dict[str, object]:
    if not visit.is_served:
        return _marker(visit.stop, at, "✕", IN_VAIN, "unserved")
    is_faulty = any(violation.stop == visit.stop.id for violation in route.violations)
    kind = "faulty" if is_faulty else "late" if lateness(route, visit) else ""
    return _marker(visit.stop, at, str(number), colour, kind)


def _call_marker(
    route: Route, number: int | None, visits: Sequence[Visit], at: Point, colour: str
) -> dict[str, object]:
    """Draw one marker for a call. If any consignment that it serves is in trouble, it shows that."""
    served = [visit for visit in visits if visit.is_served] or visits
    marker = max((_visit_marker(route, number, visit, at, colour) for visit in served), key=lambda m: bool(m["kind"]))
    if len(visits) == 1:
        return marker
    door = as_one([visit.stop for visit in served])
    inside = [consignment_line(visit.stop, door) for visit in served]
    return marker | {"title": door.label, "ids": [visit.stop.id for visit in visits], "inside": inside}


def _call_popup(day: Day, route: Route, number: int | None, visits: Sequence[Visit]) -> dict[str, object]:
    served = [visit for visit in visits if visit.is_served] or visits
    door = as_one([visit.stop for visit in served])
    whole = replace(served[0], arrive=visits[0].arrive, leave=visits[-1].leave)
    facts = _facts(day, route, number, whole)
    for visit in served if len(served) > 1 else ():
        facts += [fact for fact in _facts(day, route, number, replace(whole, stop=visit.stop)) if fact not in facts]
        facts.append(" · ".join(filter(None, (consignment_line(visit.stop, door), visit.stop.phone, visit.stop.notes))))
    return _popup(day, door, facts)


def _facts(day: Day, route: Route, number: int | None, visit: Visit) -> list[str]:
    if not visit.is_served:
        return [outcome_note(visit)]
    return [
        f"{capitalised(vehicle_name(route.vehicle.name))}, {stop_and_time(number, visit)}",
        _("Arrives {arrive:clock}, leaves {leave:clock}", arrive=visit.arrive, leave=visit.leave),
        *visit_notes(day, route, visit),
        _("Can start up to {slip:duration} after {time:clock}", slip=visit.slip, time=visit.start),
        *(violation.message for violation in route.violations if violation.stop == visit.stop.id),
    ]


def _layer(
    day: Day, points: Mapping[str, Point], markers: list[dict[str, object]], **more: object
) -> folium.FeatureGroup:
    bases = [
        _marker(base, points[base.id], "D" if base.kind == "depot" else "⌂", "#222", "depot") | _popup(day, base)
        for base in depots_and_homes(day)
        if base.id in points
    ]
    layer = folium.FeatureGroup()
    _Drawing("routes", {"markers": [*bases, *markers], "paths": [], **more}).add_to(layer)
    return layer


def _stretches(route: Route, points: Mapping[str, Point], shape: Shape | None) -> list[dict[str, object]]:
    """Split the route's line into the legs to and from its bases, and the rounds between them."""
    places = [place for place in route.path if place.id in points]
    line = shape or [points[place.id] for place in places]
    along = np.array(line)
    stretches: list[dict[str, object]] = []
    start = 0
    for is_base_leg, legs in groupby(pairwise(places), key=lambda leg: leg[0].is_base or leg[1].is_base):
        reached = [place for _, place in legs]
        end = start if shape else start + len(reached)
        for place in reached if shape else ():
            end += int(np.square(along[end:] - points[place.id]).sum(axis=1).argmin())
        stretches.append({"isBaseLeg": is_base_leg, "points": line[start : end + 1]})
        start = end
    return stretches


def routes_layer(plan: Plan, shapes: Mapping[str, Shape], *, linked: bool = False) -> folium.FeatureGroup:
    """Draw the routes and their stops.

    A route without a shape along the roads is drawn in straight lines. A `linked` layer shares the page's selected stop
    or vehicle, and leaves it to the page to describe them.
    """
    day = plan.day
    points = points_of(day)
    colour = colours(plan)
    markers = []
    paths = []
    unserved = {entry.stop.id for entry in plan.left_off}
    for route in plan.routes:
        name = route.vehicle.name
        stretches = _stretches(route, points, shapes.get(name))
        paths.append({"vehicle": name, "name": vehicle_name(name), "colour": colour[name], "stretches": stretches})
        for number, visits in route.calls:
            shown = [visit for visit in visits if not visit.is_reload and visit.stop.id not in unserved]
            if at := next((points[visit.stop.id] for visit in shown if visit.stop.id in points), None):
                marker = _call_marker(route, number, shown, at, colour[name]) | {"vehicle": name}
                if note := next(filter(None, (off_round_note(plan, visit.stop) for visit in shown)), ""):
                    marker["offRound"] = note
                markers.append(marker if linked else marker | _call_popup(day, route, number, shown))
    for entry in plan.left_off:
        if at := points.get(entry.stop.id):
            facts = [why_left_off(entry), stop_note(day, entry.stop)]
            mark, shade = ("»", IN_VAIN) if entry.until else ("✕", ALARM)
            markers.append(_marker(entry.stop, at, mark, shade, "unserved") | _popup(day, entry.stop, facts))
    layer = _layer(day, points, markers, paths=paths, linked=linked)
    return _with_zones(layer, day, day.zones) if has_positions(day) else layer


def _with_zones(layer: folium.FeatureGroup, day: Day, zones: Sequence[Zone]) -> folium.FeatureGroup:
    def drawn(zone: Zone) -> dict[str, object]:
        towns = [(town, at[:2]) for town in zone.towns if (at := town_of(town, day.depot.position))]
        return {"words": zone_in_words(zone), "outline": zone.outline, "towns": towns}

    if zones:
        _Drawing("zones", list(map(drawn, zones))).add_to(layer)
    return layer


def zones_layer(day: Day, zones: Sequence[Zone]) -> folium.FeatureGroup:
    """Draw these zones under the day's stops."""
    return _with_zones(stops_layer(day), day, zones)


def outline_layer(day: Day, others: Sequence[Zone], outline: Sequence[Polygon], token: str) -> folium.FeatureGroup:
    """Let an outline be drawn among the other zones. Each change is reported with `token`."""
    layer = _with_zones(folium.FeatureGroup(), day, others)
    texts = {"undo": _("Remove the last corner"), "clear": _("Clear the outline")}
    stops = list(_positions(day).values())
    sketch = {"token": token, "outline": outline, "mostCorners": _MOST_CORNERS, "stops": stops, "texts": texts}
    _Drawing("outline", sketch).add_to(layer)
    return layer


def stops_layer(day: Day, chosen: str = "") -> folium.FeatureGroup:
    """Draw the stops before there is a plan, marking each whose position is a guess or only its street."""
    points = _positions(day)
    markers = [
        _marker(stop, points[stop.id], _MARKS.get(trouble(stop), ""), "#0072B2") | _popup(day, stop)
        for stop in day.stops
        if stop.id in points
    ]
    return _layer(day, points, markers, chosen=chosen)


def pin_layer(day: Day, place: Stop, offers: Mapping[str, Position]) -> folium.FeatureGroup:
    """Draw a draggable pin for one place, with the other stops and the lettered positions offered for it."""
    points = _positions(day)
    others = [stop for stop in day.stops if stop.id in points and stop.id != place.id]
    layer = _layer(day, points, [_marker(stop, points[stop.id], "", "#9db4c4") | _popup(day, stop) for stop in others])
    start = place.position or day.depot.position
    pin = {
        "id": place.id,
        "title": place.label,
        "at": start[:2] if start else _MARIGLIANELLA,
        "zoom": _STREET_ZOOM if place.position and place.position.accuracy != "approximate" else _TOWN_ZOOM,
        "offers": [(letter, at[:2]) for letter, at in offers.items()],
        "confirm": _("Put it here"),
    }
    _Drawing("pin", pin).add_to(layer)
    return layer
