"""What a new list starts from: the usual fleet and settings, and the usual depot."""

from collections.abc import Iterator
from dataclasses import replace

from cvrptw.files.samples import CASE_STUDY
from cvrptw.files.unlisted_depot import typed_position
from cvrptw.model import Day, Stop, Window, require
from cvrptw.roads.sources import placed
from cvrptw.store import SavedDay
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def own_days(workspace: Workspace) -> Iterator[SavedDay]:
    """The open day first, then the last changed."""
    if not workspace.saved.is_sample:
        yield workspace.saved
    others = (entry.id for entry in workspace.store.days() if not entry.is_sample and entry.id != workspace.saved.id)
    yield from filter(None, map(workspace.store.open, others))


def usual_day(workspace: Workspace) -> SavedDay | None:
    """The day whose fleet and settings carry over: the last real one or, failing that, the open case study."""
    is_the_case_study = CASE_STUDY.disclosure in workspace.day.disclosures
    saved = next(own_days(workspace), workspace.saved if is_the_case_study else None)
    return saved and replace(saved, day=with_usual_fleet(saved.day))


def with_usual_fleet(day: Day) -> Day:
    """Without the counts and absences that hold for this day only."""
    return replace(day, fleet=tuple(kind.as_usual for kind in day.fleet), rules=replace(day.rules, absent=()))


def usual_depot(workspace: Workspace) -> Stop | None:
    """The one that was set up or, until then, the last real day's."""
    if choice := workspace.store.remembered.depot_choice():
        return choice.depot
    real = (saved.day for saved in own_days(workspace) if not (saved.day.disclosures or saved.is_blank))
    return next((day.depot for day in real if not _is_illustrative(day.depot)), None)


def _is_illustrative(depot: Stop) -> bool:
    return bool(depot.position and depot.position.accuracy == "illustrative")


def is_same_place(one: Stop, other: Stop) -> bool:
    """A depot with no address or position is known only by its label in the travel times."""
    if one.address or other.address:
        return one.address == other.address
    return one.position == other.position and (bool(one.position) or one.id == other.id)


def keep_depot(workspace: Workspace, depot: Stop) -> None:
    """A position that was looked up is not kept, so that a better map or a correction reaches it."""
    workspace.store.remembered.keep_depot(depot.moved_to(None) if depot.address and depot.is_looked_up else depot)


def keep_answered_depot(workspace: Workspace, depot: Stop) -> Stop:
    """The depot that was asked for becomes the usual one. Its hours follow each day's windows until they are set."""
    usual = replace(depot, windows=(Window(),))
    known = workspace.store.remembered.depot_choice()
    if not _is_illustrative(depot) and (depot.position or not (known and known.depot)):
        keep_depot(workspace, usual)
    return usual


def follow_depot(workspace: Workspace, before: Stop) -> None:
    """Where the open day's depot was the usual one, the usual one takes its new hours or place."""
    depot = workspace.day.depot
    if depot == before or workspace.saved.is_sample:
        return
    choice = workspace.store.remembered.depot_choice()
    if choice and choice.depot and is_same_place(choice.depot, before):
        windows = choice.depot.windows if depot.windows == before.windows else depot.windows
        keep_depot(workspace, replace(depot, windows=windows))


def depot_at(workspace: Workspace, text: str) -> Stop:
    """The usual depot, moved to an address or to a latitude and longitude."""
    depot = usual_depot(workspace) or Stop(id="depot", kind="depot", name=_("Depot"), service=0)
    if position := typed_position(text):
        return replace(depot.moved_to(position), address="")
    (depot,) = placed([replace(depot.moved_to(None), address=text)], workspace.roads)
    require(
        depot.position, _('"{text}" was not found. Give an address with its town, or latitude, longitude.', text=text)
    )
    return depot


def whereabouts(depot: Stop) -> str:
    if depot.address or not depot.position:
        return depot.address or depot.label
    return f"{depot.position.lat:.5f}, {depot.position.lon:.5f}"
