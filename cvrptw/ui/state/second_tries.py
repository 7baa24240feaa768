"""Answering the offer of a stop that was brought back on an earlier day."""

from dataclasses import replace

from cvrptw.ui.state.brought_back import BroughtBack, mark_answered, offers
from cvrptw.ui.state.stop_edits import save_places
from cvrptw.ui.state.stop_rows import free_id
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def on_offer(workspace: Workspace) -> list[BroughtBack]:
    return workspace.memory.brought_back.get(workspace.day, lambda: offers(workspace.store, workspace.saved))


def add(workspace: Workspace, offer: BroughtBack) -> None:
    """The stop joins the list without what tied it to the other day: its vehicle, and when its goods were ready."""
    day = workspace.day
    places = list(day.places)
    pair = offer.stops[0].pair if len(offer.stops) > 1 else ""
    pairs = {stop.pair for stop in day.stops if stop.pair}
    for stop in offer.stops:
        taken = {place.id for place in places}
        added = replace(
            stop,
            id=free_id(taken) if stop.id in taken else stop.id,
            pair=free_id(pairs) if pair in pairs else pair,
            from_depot=stop.from_depot if stop.from_depot in day.bases else "",
            vehicle="",
            goods_ready=0,
        )
        places.append(added)
    save_places(workspace, day, places)
    mark_answered(workspace.store, offer)
    workspace.reset_widgets()
    workspace.tell(_("{stop} is on the list.", stop=offer.stops[0].label))


def dismiss(workspace: Workspace, offer: BroughtBack) -> None:
    mark_answered(workspace.store, offer)
    shown = on_offer(workspace)
    shown[:] = [other for other in shown if other.key != offer.key]
