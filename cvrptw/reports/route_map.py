"""The Folium map. `static/route_map.js` draws what is described here."""

import base64
import json
from collections.abc import Mapping, Sequence
from functools import cache

import folium
from branca.element import MacroElement
from folium.template import Template

from cvrptw.folders import DATA
from cvrptw.model import Day, Plan, Position, Route, Stop, Visit
from cvrptw.model.units import MINUTE
from cvrptw.reports.colours import ALARM, IN_VAIN, colours
from cvrptw.reports.geo import path_of
from cvrptw.reports.punctuality import lateness
from cvrptw.reports.route_words import depots_and_homes, numbered, outcome_note, pair_note, visit_notes
from cvrptw.reports.stop_details import details, is_prominent, opening_hours, parcels, position_note
from cvrptw.roads.doubts import trouble
from cvrptw.wording import _, cubic_metres, kilograms, vehicle_name

Shape = Sequence[Sequence[float]]
_TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_CREDIT_LINK = '<a href="https://www.openstreetmap.org/copyright" target="_blank">OpenStreetMap</a>'
_STREET_ZOOM = 17
_TOWN_ZOOM = 16
_MARKS = {"town": "?", "unsure": "?", "street": "~"}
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


def base_map(day: Day, scripts: Sequence[str], styles: Sequence[str], streets: str = "") -> folium.Map:
    """Tiles, over a coast and streets that show when they cannot be had.

    `scripts` and `styles` say where ours are served, and `streets` where the drawing of the area is.
    """
    points = [place.position[:2] for place in day.places if place.position] or [_MARIGLIANELLA]
    lats, lons = zip(*points, strict=True)
    drawn = folium.Map(tiles=None, zoom_snap=0.25, scroll_wheel_zoom=False, zoom_control=False)
    drawn.default_js = [(url, url) for url in scripts]
    drawn.default_css = [(url, url) for url in styles]
    credit = _("© {link} contributors", link=_CREDIT_LINK)
    folium.TileLayer(_TILES, attr=credit, max_zoom=19, referrer_policy="origin").add_to(drawn)
    bounds = [[min(lats), min(lons)], [max(lats), max(lons)]]
    _Drawing("ground", {**_coast(), "bounds": bounds, "streets": streets, "texts": _control_texts()}).add_to(drawn)
    return drawn


def _control_texts() -> dict[str, str]:
    return {
        "zoomIn": _("Zoom in"),
        "zoomOut": _("Zoom out"),
        "zoomToStops": _("Zoom to the stops"),
        "wholeDay": _("Show the whole day"),
        "closePopup": _("Close popup"),
    }


def _goods(stop: Stop) -> str:
    volume = cubic_metres(stop.volume) if stop.volume else ""
    goods = ", ".join(filter(None, (kilograms(stop.weight), parcels(stop), volume)))
    return _("Collect {goods}", goods=goods) if stop.kind == "collection" else goods


def _marker(stop: Stop, text: str, colour: str, facts: Sequence[str] = (), kind: str = "") -> dict[str, object]:
    assert stop.position
    has_goods = stop.kind in ("delivery", "collection")
    fields = [(field, words) for field, words in details(stop) if field.kind == "text" or has_goods]
    hours = opening_hours(stop) if has_goods or stop.kind == "depot" else ""
    lines = [stop.address, hours, _goods(stop) if has_goods else "", *facts]
    lines += [words for field, words in fields if not is_prominent(field)]
    is_illustrative = stop.position.accuracy == "illustrative"
    lines.append(_("The position is illustrative.") if is_illustrative else position_note(stop))
    return {
        "id": stop.id,
        "at": stop.position[:2],
        "text": text,
        "colour": colour,
        "kind": kind,
        "title": stop.label,
        "prominent": [words for field, words in fields if is_prominent(field)],
        "lines": list(filter(None, lines)),
    }


def _visit_marker(day: Day, route: Route, number: int | None, visit: Visit, colour: str) -> dict[str, object]:
    if number is None:
        return _marker(visit.stop, "✕", IN_VAIN, [outcome_note(visit)], "unserved")
    is_faulty = any(violation.stop == visit.stop.id for violation in route.violations)
    kind = "faulty" if is_faulty else "late" if lateness(route, visit) else ""
    return _marker(visit.stop, str(number), colour, _facts(day, route, number, visit), kind)


def _facts(day: Day, route: Route, number: int, visit: Visit) -> list[str]:
    return [
        _(
            "{vehicle:vehicle}, stop {number}: arrives {arrive:clock}, leaves {leave:clock}",
            vehicle=route.vehicle.name,
            number=number,
            arrive=visit.arrive,
            leave=visit.leave,
        ),
        *visit_notes(day, route, visit),
        _("Can slip by {slack:duration}", slack=visit.slack // MINUTE * MINUTE),
        *(violation.message for violation in route.violations if violation.stop == visit.stop.id),
    ]


def _layer(day: Day, markers: list[dict[str, object]], **more: object) -> folium.FeatureGroup:
    bases = [
        _marker(base, "D" if base.kind == "depot" else "⌂", "#222", kind="depot")
        for base in depots_and_homes(day)
        if base.position
    ]
    layer = folium.FeatureGroup()
    _Drawing("routes", {"markers": [*bases, *markers], "paths": [], **more}).add_to(layer)
    return layer


def routes_layer(
    plan: Plan, routes: Sequence[Route], shapes: Mapping[str, Shape], chosen: str = ""
) -> folium.FeatureGroup:
    """A route without a shape along the roads is drawn in straight lines."""
    colour = colours(plan)
    markers = []
    paths = []
    unserved = {entry.stop.id for entry in plan.unserved}
    for route in routes:
        name = route.vehicle.name
        points = shapes.get(name) or [at[:2] for at in path_of(route)]
        paths.append({"name": vehicle_name(name), "colour": colour[name], "points": points})
        markers += [
            _visit_marker(plan.day, route, number, visit, colour[name])
            for number, visit in numbered(route)
            if visit.stop.position and not visit.is_reload and visit.stop.id not in unserved
        ]
    for entry in plan.unserved:
        if entry.stop.position:
            why = _("Not served: {why}", why=entry.message)
            markers.append(_marker(entry.stop, "✕", ALARM, [why, pair_note(plan.day, entry.stop)], "unserved"))
    return _layer(plan.day, markers, paths=paths, chosen=chosen)


def stops_layer(day: Day, chosen: str = "") -> folium.FeatureGroup:
    """The stops before there is a plan. One whose position is a guess, or only its street, is marked."""
    markers = [_marker(stop, _MARKS.get(trouble(stop), ""), "#0072B2") for stop in day.stops if stop.position]
    return _layer(day, markers, chosen=chosen)


def pin_layer(day: Day, place: Stop, offers: Mapping[str, Position]) -> folium.FeatureGroup:
    """A pin to drag for one place, among the other stops and the lettered positions that are offered for it."""
    others = [_marker(stop, "", "#9db4c4") for stop in day.stops if stop.position and stop.id != place.id]
    layer = _layer(day, others)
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
