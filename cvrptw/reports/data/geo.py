"""Routes as GeoJSON and GPX, and links that open navigation."""

import json
from collections.abc import Iterator
from urllib.parse import urlencode

import gpxpy.gpx

from cvrptw.model import Day, Plan, Position, Route, Stop, require
from cvrptw.model.units import KM, clock, minutes
from cvrptw.reports.charts.colours import colours
from cvrptw.reports.labels import has_estimated_km, labels_of
from cvrptw.reports.route_words import depots_and_homes, numbered_name
from cvrptw.reports.sheets.lines import lines_of
from cvrptw.reports.stop_details import sender_cells
from cvrptw.roads.doubts import doubt_about
from cvrptw.roads.sources import names_a_door
from cvrptw.wording import N_, _, vehicle_name

_GUESSED = {
    "street": N_("{name} (street only)"),
    "approximate": N_("{name} (approximate position)"),
    "illustrative": N_("{name} (illustrative position)"),
}


def navigation_link(stop: Stop) -> str | None:
    """Link to directions to the stop's exact position or street address. Return None if both are guesses."""
    accuracy = stop.position.accuracy if stop.position else None
    is_findable = accuracy == "street" or (accuracy != "illustrative" and names_a_door(stop.address))
    if stop.position and accuracy in ("exact", "house") and not doubt_about(stop):
        destination = f"{stop.position.lat:.6f},{stop.position.lon:.6f}"
    elif is_findable and 0 < len(stop.address) < 200:
        destination = stop.address
    else:
        return None
    return "https://www.google.com/maps/dir/?" + urlencode({"api": 1, "destination": destination}, safe=",")


def has_positions(day: Day) -> bool:
    """Tell whether enough places have a position for a map to be of use."""
    return 2 * sum(bool(stop.position) for stop in day.stops) > len(day.stops)


def path_of(route: Route) -> list[Position]:
    return [place.position for place in route.path if place.position]


def _labels(plan: Plan) -> list[str]:
    require(has_positions(plan.day), _("The stops have no coordinates, so there is no GeoJSON or GPX."))
    return list(labels_of(plan))


def as_geojson(plan: Plan) -> bytes:
    def point(stop: Stop, **more: object) -> dict[str, object]:
        at = stop.position
        properties: dict[str, object] = {"id": stop.id, "type": stop.kind, "name": stop.name, "address": stop.address}
        properties |= sender_cells(stop)
        if partner := plan.day.partners.get(stop.id):
            properties["paired_with"] = partner.id
        return {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [at.lon, at.lat]} if at else None,
            "properties": properties | {"window": stop.opening_hours, "accuracy": at.accuracy if at else None, **more},
        }

    def features() -> Iterator[dict[str, object]]:
        yield from map(point, depots_and_homes(plan.day))
        colour = colours(plan)
        for route in plan.routes:
            name = route.vehicle.name
            path = [[at.lon, at.lat] for at in path_of(route)]
            yield {
                "type": "Feature",
                "geometry": {"type": "LineString", "coordinates": path} if len(path) > 1 else None,
                "properties": {
                    "vehicle": name,
                    "travel_min": minutes(route.travel),
                    "km": None if route.distance is None else route.distance / KM,
                    "km_estimated": has_estimated_km(plan.day),
                    "stroke": colour[name],
                },
            }
            for number, visit in route.numbered:
                if not visit.is_reload:
                    how = {"arrive": clock(visit.arrive), "late_min": minutes(visit.late), "outcome": visit.outcome}
                    yield point(visit.stop, vehicle=name, sequence=number, start=clock(visit.start), **how)
        yield from (point(entry.stop, unserved=entry.message) for entry in plan.unserved)
        yield from (point(entry.stop, waits_until=str(entry.until)) for entry in plan.deferred)

    collection = {"type": "FeatureCollection", "labels": _labels(plan), "features": list(features())}
    return json.dumps(collection, ensure_ascii=False).encode()


def as_gpx(plan: Plan) -> bytes:
    document = gpxpy.gpx.GPX()
    document.creator = "cvrptw"
    document.description = " ".join(_labels(plan)) or None
    for route in plan.routes:
        track = gpxpy.gpx.GPXRoute(name=vehicle_name(route.vehicle.name), description=document.description)
        for line in lines_of(plan.day, route, ()):
            if line.stop and (at := line.stop.position):
                name = numbered_name(line.number, line.visit, line.stop.label) if line.visit else line.stop.label
                if at.accuracy in _GUESSED:
                    name = _(_GUESSED[at.accuracy], name=name)
                if line.arrive is None:
                    when = _("leave {time:clock}", time=route.depart)
                else:
                    when = _("arrive {time:clock}", time=line.arrive)
                about = ", ".join(filter(None, (when, line.stop.address, line.stop.senders_mark, *line.notes)))
                track.points.append(gpxpy.gpx.GPXRoutePoint(at.lat, at.lon, name=name, description=about))
        document.routes.append(track)
    return document.to_xml().encode()
