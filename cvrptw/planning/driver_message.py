"""What is left of a driver's day, to copy into a chat."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from cvrptw.model import Day, Fact, Plan, Route, Stop, Visit
from cvrptw.model.calls import as_one
from cvrptw.model.doors import is_same_door, shared_keys
from cvrptw.model.units import END_OF_TIME, on_the_clock, shown_delay
from cvrptw.planning.access_notes import access_facts
from cvrptw.planning.goods_kept import goods_kept
from cvrptw.planning.live.rescuers import help_for


def driver_message(
    plan: Plan, vehicle: str, route: Route | None, added: Collection[Stop] = (), removed: Collection[Stop] = ()
) -> Fact:
    day = plan.day
    now = day.progress.now if day.progress else 0
    name = Fact("vehicle", vehicle=vehicle)
    lines = [Fact("message-head", vehicle=name, time=now) if day.progress else Fact("opening", words=name)]
    lines += _gone(removed, [visit.stop for visit in route.stops if visit.end >= now] if route else [])
    if route is None:
        lines.append(Fact("message-stay"))
    elif route.is_cut_short:
        lines += [Fact("message-wait"), *_help(plan, vehicle, now)]
    else:
        lines += _remaining(day, route, now, {stop.id for stop in added})
    return Fact("lines", lines=lines)


def _gone(removed: Collection[Stop], remaining: Sequence[Stop]) -> Iterator[Fact]:
    """Name the stops to skip. Where the driver must still go to the door, name only the consignment to leave out."""
    keys = shared_keys(stop.address for stop in (*removed, *remaining) if stop.is_at_a_house)

    def doors_of(stop: Stop) -> set[str]:
        return {keys.get(stop.address, ""), stop.joined_as} - {""}

    still_visited = {door for stop in remaining for door in doors_of(stop)}
    if skipped := [stop for stop in removed if not doors_of(stop) & still_visited]:
        by_door = {(stop.label, keys.get(stop.address, stop.id)): stop.label for stop in skipped}
        yield Fact("message-gone", stops=list(by_door.values()))
    for stop in removed:
        if stop not in skipped:
            yield Fact("message-left-out", stop=stop.label, parts=_consignment_name(stop))


def _help(plan: Plan, stranded: str, now: int) -> Iterator[Fact]:
    rescuers, unfetched = help_for(plan, stranded)
    for vehicle, time, stops in rescuers:
        if time >= on_the_clock(now):
            who = [Fact("vehicle", vehicle=vehicle), *filter(None, [plan.day.drivers.get(vehicle)])]
            yield Fact("message-rescuer", time=time, who=who, stops=stops)
    if unfetched:
        yield Fact("message-no-rescuer", stops=unfetched)


def _remaining(day: Day, route: Route, now: int, new: set[str]) -> Iterator[Fact]:
    if route.depart >= now:
        yield Fact("message-leave", time=route.depart, place=route.vehicle.start.label)
    rest = route.rest if route.rest and route.rest.end > now else None
    for number, visits in route.calls:
        visit = visits[0]
        to_serve = [each for each in visits if each.is_served and _is_to_come(each, visits[-1], now)]
        if rest and rest.start < visit.start:
            yield Fact("message-break", start=rest.start, end=rest.end)
            rest = None
        if visit.end > now and visit.is_reload:
            yield Fact("message-reload", time=visit.start, place=visit.stop.label)
        elif number and to_serve and len(visits) > 1:
            yield from _call(day, to_serve, number, new)
        elif number and to_serve:
            yield _stop(visit, number, access_facts(day, visit), is_new=visit.stop.id in new)
    if rest:
        yield Fact("message-break", start=rest.start, end=rest.end)
    if end := route.vehicle.end:
        yield Fact("message-end", time=route.back, place=end.label)
    yield from goods_kept(route)


def _is_to_come(visit: Visit, last_at_the_door: Visit, now: int) -> bool:
    """A consignment that is not reported stays in the message for as long as its door does."""
    end = visit.end if visit.is_confirmed else last_at_the_door.end
    return end > now or visit.start >= now


def _call(day: Day, visits: Sequence[Visit], number: int, new: set[str]) -> Iterator[Fact]:
    stops = [visit.stop for visit in visits]
    phones = dict.fromkeys(stop.phone for stop in stops if stop.phone)
    door = replace(as_one(stops), phone=", ".join(phones))
    whole = replace(visits[0], stop=door, late=max(visit.late for visit in visits))
    access = list(dict.fromkeys(fact for visit in visits for fact in access_facts(day, visit)))
    yield _stop(whole, number, access, is_new=all(stop.id in new for stop in stops))
    for stop in stops:
        parts: list[Fact | str | bool | int] = [
            stop.id in new and Fact("message-new"),
            stop.kind == "collection" and Fact("message-collect"),
            *_consignment_name(stop),
            stop.name != door.name and stop.name,
            not is_same_door(stop.address, door.address) and stop.address,
            stop.parcels and Fact("message-parcels", count=stop.parcels),
            stop.cash and Fact("message-of-which", cash=stop.cash),
        ]
        yield Fact("message-consignment", parts=list(filter(None, parts)))


def _consignment_name(stop: Stop) -> list[str]:
    return list(filter(None, (stop.sender, stop.reference or stop.id)))


def _stop(visit: Visit, number: int, access: Sequence[Fact], *, is_new: bool) -> Fact:
    stop = visit.stop
    parts: list[Fact | str] = [*filter(None, (stop.label, _place(stop), stop.phone))]
    parts += filter(None, [stop.senders_mark])
    if stop.windows[-1].end < END_OF_TIME or stop.windows[0].start:
        parts.append(Fact("windows", windows=stop.windows))
    parts += access
    if stop.cash:
        parts.append(Fact("message-cash", cash=stop.cash))
    if visit.late:
        parts.append(Fact("message-late", late=shown_delay(visit.late)))
    if stop.kind == "collection":
        parts.insert(0, Fact("message-collect"))
    if is_new:
        parts.insert(0, Fact("message-new"))
    return Fact("message-stop", time=visit.start, number=number, parts=parts)


def _place(stop: Stop) -> str:
    """Give the address. Unless it names a house, add a link to the stop's exact position, if there is one."""
    at = stop.position
    if stop.is_at_a_house or not at or at.accuracy not in ("exact", "house"):
        return stop.address
    # The space at the end keeps a chat from taking the next comma into the link.
    return f"{stop.address} https://www.google.com/maps/search/?api=1&query={at.lat:.6f}%2C{at.lon:.6f} ".lstrip()
