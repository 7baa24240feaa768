"""Making, changing and deleting zones. Each is a change to the set-up."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.office.set_up import Scope
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.source import Source
from cvrptw.files.zone_doubts import named_as_in
from cvrptw.files.zones import read_zones
from cvrptw.model import Position, Window, require
from cvrptw.model.geometry import METRES_PER_DEGREE
from cvrptw.model.words import folded
from cvrptw.model.zones import Polygon, Zone
from cvrptw.records.edits import edits_between
from cvrptw.records.set_up import by_name
from cvrptw.wording import _

Zones = dict[str, Zone]
_STREET_MARGIN_METRES = 20


def has_own_zones(workspace: Workspace) -> bool:
    """Tell whether the open day's zones are apart from the usual ones."""
    records = workspace.records
    return not records.has_usual_zones or records.set_up.zones != set_up.usual(workspace).zones


def _change(workspace: Workspace, scope: Scope, how: Callable[[Zones], Zones]) -> None:
    set_up.change(workspace, lambda old: replace(old, zones=how(old.zones)), scope)


def keep(workspace: Workspace, scope: Scope, zone: Zone, before: Zone | None = None) -> None:
    """Add a zone, or make the changes from `before` to it. What another tab has changed in it meanwhile stays."""

    def with_zone(zones: Zones) -> Zones:
        old_key = folded(before.name) if before else ""
        require(not before or old_key in zones, _("This zone has been renamed or deleted in another tab."))
        new = replace(zones[old_key], **edits_between(before, zone)) if before else zone
        is_free = folded(new.name) == old_key or folded(new.name) not in zones
        require(is_free, _('There is already a zone called "{zone}".', zone=new.name))
        return by_name((zones | {old_key: new}).values())

    _change(workspace, scope, with_zone)
    workspace.tell(_('The zone "{zone}" is saved.', zone=zone.name))


def delete(workspace: Workspace, scope: Scope, zone: Zone) -> None:
    _change(workspace, scope, lambda zones: {key: each for key, each in zones.items() if key != folded(zone.name)})


def take_file(workspace: Workspace, scope: Scope, source: Source) -> None:
    """Add the zones of a table or of GeoJSON. One whose name is known keeps whatever the file leaves blank."""
    read = read_zones(source)
    fleet = set_up.shown(workspace, scope).as_day
    listed = by_name(named_as_in(fleet, zone) for zone in read.zones)

    def with_listed(zones: Zones) -> Zones:
        stated = {key: edits_between(Zone(name=zone.name), zone) for key, zone in listed.items()}
        return zones | {key: replace(zones.get(key, zone), **stated[key]) for key, zone in listed.items()}

    _change(workspace, scope, with_listed)
    if listed:
        names = [zone.name for zone in listed.values()]
        workspace.tell(_("Read from {file}: {zones:few}.", file=source.name, zones=names))
    for warning in read.warnings:
        workspace.tell(str(warning), "warning")


def add_for_street(workspace: Workspace, name: str, hours: tuple[Window, ...], line: Sequence[Position]) -> None:
    """Make a zone of the ground along a street's points, with its posted hours.

    A zone that has this name and these hours grows instead. On a sample or a past day, the zone is that day's alone.
    """
    strips = tuple(_strip(*ends) for ends in list(pairwise(line)) or [(line[0], line[0])])

    def with_street(zones: Zones) -> Zones:
        is_taken = folded(name) in zones and zones[folded(name)].hours != hours
        title = f"{name} {' / '.join(map(str, hours))}" if is_taken else name
        zone = zones.get(folded(title), Zone(name=title, hours=hours))
        return zones | by_name([replace(zone, outline=tuple(dict.fromkeys((*zone.outline, *strips))))])

    _change(workspace, "usual" if workspace.records.has_usual_zones else "day", with_street)
    workspace.tell(_("{street} is now a zone, open {hours:windows}. Change it in Set-up.", street=name, hours=hours))


def _strip(start: Position, end: Position) -> Polygon:
    """Outline the rectangle that reaches `_STREET_MARGIN_METRES` beyond a straight stretch, on every side."""
    shrink = math.cos(math.radians(start.lat))
    bearing = math.atan2(end.lat - start.lat, (end.lon - start.lon) * shrink)
    reach = math.sqrt(2) * _STREET_MARGIN_METRES / METRES_PER_DEGREE
    corners = ((at, bearing + math.radians(turn)) for at, turn in ((end, -45), (end, 45), (start, 135), (start, 225)))
    return (
        tuple(
            (round(at.lat + reach * math.sin(angle), 6), round(at.lon + reach * math.cos(angle) / shrink, 6))
            for at, angle in corners
        ),
    )
