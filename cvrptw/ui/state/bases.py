"""Adding, changing and removing the day's further depots and drivers' homes."""

from dataclasses import replace

from cvrptw.files.lists.bases import base_named, end_named, with_hours
from cvrptw.files.sheets.text import clean
from cvrptw.files.unlisted_depot import typed_position
from cvrptw.model import Day, InputError, Stop, VehicleType, Window, require
from cvrptw.model.stop import StopKind
from cvrptw.model.units import END_OF_TIME
from cvrptw.ui.state.stop_edits import save_places
from cvrptw.ui.state.usual import is_same_place, keep_depot, whereabouts
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def further_bases(day: Day) -> list[Stop]:
    return [base for base in day.other_bases if base.kind != "waypoint"]


def where(base: Stop) -> str:
    return whereabouts(base) if base.address or base.position else ""


def add(workspace: Workspace, kind: StopKind, name: str, place: str) -> None:
    """Its name is its id, by which the uploaded travel times are searched for it."""
    day = workspace.day
    name = clean(name)
    require(name, _("A depot or a home needs a name."))
    _require_free(day, name)
    base = with_hours(Stop(id=name, kind=kind, service=0), (None, None), day.hours)
    _save(workspace, [*day.places, _at(base, place)])


def rename(workspace: Workspace, base_id: str, name: str) -> None:
    if base_named(clean(name), workspace.day.bases.values()) != base_id and clean(name):
        _require_free(workspace.day, clean(name))
    _change(workspace, replace(workspace.day.bases[base_id], name=clean(name)))


def move(workspace: Workspace, base_id: str, place: str) -> None:
    _change(workspace, _at(workspace.day.bases[base_id], place))


def set_hours(workspace: Workspace, base_id: str, windows: tuple[Window, ...]) -> None:
    _change(workspace, _open_at(workspace.day.bases[base_id], windows, workspace.day.hours))


def set_usual_hours(workspace: Workspace, depot: Stop, windows: tuple[Window, ...]) -> None:
    """With none, they follow each day's windows. The open day takes them if it starts from that depot."""
    usual = _open_at(depot, windows, workspace.day.hours) if windows else replace(depot, windows=(Window(),))
    today = workspace.day.depot
    if windows and not workspace.saved.is_sample and is_same_place(today, depot):
        _change(workspace, replace(today, windows=usual.windows))
    keep_depot(workspace, usual)
    workspace.reset_widgets()


def _open_at(base: Stop, windows: tuple[Window, ...], otherwise: Window) -> Stop:
    require(len(windows) <= 1, _("A depot has one range of hours, such as 8-18."))
    start, end = windows[0] if windows else Window()
    return with_hours(base, (start or None, None if end == END_OF_TIME else end), otherwise)


def remove(workspace: Workspace, base_id: str) -> None:
    """Its vehicles go back to the default. Goods that lie there cannot be taken to lie anywhere else."""
    day = workspace.day
    place = day.bases[base_id].label
    if waiting := [stop.label for stop in day.stops if stop.from_depot == base_id]:
        raise InputError(
            _("{place} holds the goods of {stops:few}. Change that on Deliveries first.", place=place, stops=waiting)
        )
    fleet = tuple(_without(each, base_id) for each in day.fleet)
    save_places(workspace, replace(day, fleet=fleet), [each for each in day.places if each.id != base_id])
    workspace.reset_widgets()
    if fleet != day.fleet:
        text = _("The vehicles that used {place} now start and end as usual.", place=place)
        workspace.tell(text, "info")


def _without(vehicle_type: VehicleType, base_id: str) -> VehicleType:
    start, end = ("" if place == base_id else place for place in (vehicle_type.start_place, vehicle_type.end_place))
    return replace(vehicle_type, start_place=start, end_place=end)


def _require_free(day: Day, name: str) -> None:
    is_free = name not in day.index and not end_named(name, day.bases.values())
    require(is_free, _('The name "{name}" is taken.', name=name))


def _at(base: Stop, text: str) -> Stop:
    """At a latitude and longitude, or at an address that is still to be looked up."""
    text = clean(text)
    if position := typed_position(text):
        return replace(base.moved_to(position), address="")
    return replace(base if base.address or not text else base.moved_to(None), address=text)


def _change(workspace: Workspace, changed: Stop) -> None:
    _save(workspace, [changed if place.id == changed.id else place for place in workspace.day.places])


def _save(workspace: Workspace, places: list[Stop]) -> None:
    save_places(workspace, workspace.day, places)
    workspace.reset_widgets()
