"""What is left of a driver's day, to copy into a chat."""

from collections.abc import Collection, Iterator

from cvrptw.model import Fact, Plan, Route, Stop, Visit
from cvrptw.model.units import END_OF_TIME, on_the_clock, shown_delay
from cvrptw.planning.goods_kept import goods_kept
from cvrptw.planning.live.rescuers import help_for


def driver_message(
    plan: Plan, vehicle: str, route: Route | None, added: Collection[Stop] = (), removed: Collection[Stop] = ()
) -> Fact:
    day = plan.day
    now = day.progress.now if day.progress else 0
    name = Fact("vehicle", vehicle=vehicle)
    lines = [Fact("message-head", vehicle=name, time=now) if day.progress else Fact("opening", words=name)]
    if removed:
        lines.append(Fact("message-gone", stops=[stop.label for stop in removed]))
    if route is None:
        lines.append(Fact("message-stay"))
    elif route.is_cut_short:
        lines += [Fact("message-wait"), *_help(plan, vehicle, now)]
    else:
        lines += _remaining(route, now, {stop.id for stop in added})
    return Fact("lines", lines=lines)


def _help(plan: Plan, stranded: str, now: int) -> Iterator[Fact]:
    rescuers, unfetched = help_for(plan, stranded)
    for vehicle, time, stops in rescuers:
        if time >= on_the_clock(now):
            who = [Fact("vehicle", vehicle=vehicle), *filter(None, [plan.day.drivers.get(vehicle)])]
            yield Fact("message-rescuer", time=time, who=who, stops=stops)
    if unfetched:
        yield Fact("message-no-rescuer", stops=unfetched)


def _remaining(route: Route, now: int, new: set[str]) -> Iterator[Fact]:
    if route.depart >= now:
        yield Fact("message-leave", time=route.depart, place=route.vehicle.start.label)
    rest = route.rest if route.rest and route.rest.end > now else None
    for number, visit in route.numbered:
        if rest and rest.start < visit.start:
            yield Fact("message-break", start=rest.start, end=rest.end)
            rest = None
        if visit.end > now and visit.is_reload:
            yield Fact("message-reload", time=visit.start, place=visit.stop.label)
        elif number and visit.is_served and (visit.end > now or visit.start >= now):
            yield _stop(visit, number, is_new=visit.stop.id in new)
    if rest:
        yield Fact("message-break", start=rest.start, end=rest.end)
    if end := route.vehicle.end:
        yield Fact("message-end", time=route.back, place=end.label)
    yield from goods_kept(route)


def _stop(visit: Visit, number: int, *, is_new: bool) -> Fact:
    stop = visit.stop
    parts: list[Fact | str] = [*filter(None, (stop.label, _place(stop), stop.phone))]
    if stop.windows[-1].end < END_OF_TIME or stop.windows[0].start:
        parts.append(Fact("windows", windows=stop.windows))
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
