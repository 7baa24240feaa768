"""Pairs and depots in the stops table, where a row may name what another has yet to say."""

from collections.abc import Sequence
from dataclasses import replace

from cvrptw.files.lists.references import reference_faults, with_references_resolved
from cvrptw.model import Day, Fact, Stop

_LOAD = ("weight", "volume")


def with_sound_references(day: Day, typed: Sequence[Stop]) -> tuple[list[Stop], list[tuple[Stop, str, Fact]]]:
    """Blank each pair or depot that is at fault, and return the stops and the faults. `day` was typed over."""
    by_id = {stop.id: stop for stop in typed}
    stops = with_references_resolved([_following(day, stop, by_id) for stop in typed], day.bases.values())
    faults = reference_faults(stops, day.bases.values())
    unpaired = {stop.id for stop, name, _ in faults if name == "pair"}
    unloaded = {stop.id for stop, name, _ in faults if name == "from_depot"}
    stops = [replace(stop, pair="") if stop.id in unpaired else stop for stop in stops]
    return [replace(stop, from_depot="") if stop.id in unloaded else stop for stop in stops], faults


def _following(day: Day, stop: Stop, typed: dict[str, Stop]) -> Stop:
    """Copy a load that was changed on the other half of the stop's pair."""
    was = day.partners.get(stop.id)
    other = typed.get(was.id) if was else None
    if not (was and other and other.pair == stop.pair):
        return stop
    unchanged = (name for name in _LOAD if getattr(stop, name) == getattr(was, name))
    return replace(stop, **{name: getattr(other, name) for name in unchanged})
