"""Everything that is known before planning."""

import datetime
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cvrptw.model.calendar import ONE_DAY, Calendar
from cvrptw.model.calls import Door, find_doors
from cvrptw.model.caveats import all_caveats, estimate_caveats
from cvrptw.model.errors import InputError, Problem, require
from cvrptw.model.facts import Fact
from cvrptw.model.fleet import DEFAULT_FLEET, Vehicle, VehicleType, recounted
from cvrptw.model.geometry import great_circles
from cvrptw.model.left_out import LeftOutRow
from cvrptw.model.limits import MAX_STOPS, MAX_VEHICLES
from cvrptw.model.progress import Progress, Underway
from cvrptw.model.references import depot_faults, halves_by_pair, pair_faults, place_faults
from cvrptw.model.released import also_taking, day_arguments
from cvrptw.model.rounds import Rounds
from cvrptw.model.rules import DoorRule, Estimate, Firmness, Rules
from cvrptw.model.stop import Stop, Window
from cvrptw.model.travel import Metres, Seconds, Travel
from cvrptw.model.units import DAY, END_OF_TIME, KM, NO_ROAD
from cvrptw.model.words import folded
from cvrptw.model.zones import WEEK, Opening, Zone, common_spells, openings_within, sharing_zone_cells, zones_holding


class Urgency(NamedTuple):
    """A stop's claim to room on a full day. The greater wins, field by field."""

    is_on_board: bool
    days_to_due: int
    """Counted as in a countdown: -2 if it can wait two days, and 0 if it cannot wait."""
    priority: int
    is_overdue: bool


class Wait(NamedTuple):
    """The first and the last of the later days on which a stop may be served."""

    until: datetime.date
    due: datetime.date


@also_taking(day_arguments)
@dataclass(frozen=True, kw_only=True, eq=False)
class Day:
    depot: Stop
    stops: tuple[Stop, ...]
    other_bases: tuple[Stop, ...] = ()
    """The other depots, and drivers' homes."""
    legs: Travel
    fleet: tuple[VehicleType, ...] = DEFAULT_FLEET
    zones: tuple[Zone, ...] = ()
    rules: Rules = field(default_factory=Rules)
    estimate: Estimate = field(default_factory=Estimate)
    disclosures: tuple[Fact, ...] = ()
    """What to know about the data wherever it shows, such as that it is made up."""
    warnings: tuple[Problem, ...] = ()
    left_out: tuple[LeftOutRow, ...] = ()
    progress: Progress | None = None

    def __post_init__(self) -> None:
        size = len(self.places)
        require(size - 1 <= MAX_STOPS, Fact("too-many-stops", stops=size - 1, limit=MAX_STOPS))
        require(len(self.index) == size, Fact("same-id"))
        bases = self.bases.values()
        require(
            self.depot.kind == "depot" and all(base.is_base and len(base.windows) == 1 for base in bases),
            Fact("depot-windows"),
        )
        require(not any(stop.is_base for stop in self.stops), Fact("base-among-stops"))
        require(self.matrix.shape == (size, size), Fact("matrix-shape", size=size))
        names = {vehicle_type.name.casefold() for vehicle_type in self.fleet}
        require(len(names) == len(self.fleet), Fact("same-type-name"))
        require(len({folded(zone.name) for zone in self.zones}) == len(self.zones), Fact("same-zone-name"))
        count = sum(vehicle_type.count for vehicle_type in self.fleet)
        require(count <= MAX_VEHICLES, Fact("too-many-vehicles", vehicles=count, limit=MAX_VEHICLES))

        faults = [fact for _, fact in (*pair_faults(self.stops), *depot_faults(self.stops, self.bases))]
        if faults := faults + [fact for each in self.fleet for fact in place_faults(each, self.bases)]:
            raise InputError(*dict.fromkeys(faults))

    def __getstate__(self) -> dict[str, object]:
        return {item.name: getattr(self, item.name) for item in fields(self)}

    def same_inputs(self, other: "Day") -> bool:
        """Tell whether both days have the same places, fleet, zones, rules and travel.

        Progress is not compared, and the date only for the stops that it lets wait.
        """
        compared = ("depot", "other_bases", "fleet", "_zones_as_planned", "rules", "waits", "_resting_ids")
        same_stops = self.stops == other.stops or self._stops_as_planned == other._stops_as_planned
        is_same = same_stops and all(getattr(self, name) == getattr(other, name) for name in compared)
        return is_same and self.legs.same_legs(other.legs)

    @cached_property
    def _zones_as_planned(self) -> set[tuple[str, Zone]]:
        """Pair each stop with the rules of its zones. A name or a driver is no rule, and outdates no plan."""
        rules = {
            zone.name: Zone(
                name="rules", hours=zone.hours, closed_to=zone.closed_to, days=zone.days, parking=zone.parking
            )
            for zone in self.zones
            if zone.hours or zone.closed_to or zone.days or zone.parking is not None
        }
        pairs = ((stop_id, zone.name) for stop_id, zones in self._zones_by_stop.items() for zone in zones)
        return {(stop_id, rules[name]) for stop_id, name in pairs if name in rules}

    @property
    def _resting_ids(self) -> set[str]:
        """Find the stops that can wait, and whose zone is not served today."""
        waiting = map(self.stop, self.waits)
        return {stop.id for stop in waiting if any(zone in self.resting_zones for zone in self.zones_of(stop))}

    @cached_property
    def _stops_as_planned(self) -> tuple[Stop, ...]:
        """A blank service time differs from the same time stated only at a shared door. A usual driver is no rule."""
        return tuple(
            replace(stop, is_service_blank=stop.is_service_blank and stop.id in self.doors, driver="")
            for stop in self.stops
        )

    @property
    def matrix(self) -> Seconds:
        """Return the travel times in seconds. Row is from and column is to, in the order of `places`."""
        return self.legs.seconds

    @cached_property
    def estimated(self) -> frozenset[str]:
        """Return the places whose travel times are straight-line estimates."""
        return self.legs.places_by("estimate")

    @property
    def has_estimated_times(self) -> bool:
        """Tell whether any travel time comes from a straight line, or from an uploaded distance."""
        return bool(self.estimated or self.legs.speeds_kmh)

    @cached_property
    def from_roads(self) -> frozenset[str]:
        """Return the places whose travel times came from a road server."""
        return self.legs.places_by("roads")

    @cached_property
    def by_ferry(self) -> frozenset[str]:
        """Return the places that only a ferry reaches."""
        return frozenset(key for key, origin in self.legs.origins.items() if origin.by_ferry and key in self.index)

    @cached_property
    def awaiting_ferry(self) -> frozenset[str]:
        """Return the stops that only a ferry reaches, and that the dispatcher has not chosen to plan."""
        return (self.by_ferry & self.legs.awaiting_ferry).difference(self.bases)

    def taking_ferry_to(self, stop_ids: Collection[str], takes_ferry: bool = True) -> "Day":
        decided = {key: replace(self.legs.origin(key), takes_ferry=takes_ferry) for key in self.by_ferry & {*stop_ids}}
        return replace(self, legs=replace(self.legs, origins={**self.legs.origins, **decided}))

    @cached_property
    def places(self) -> tuple[Stop, ...]:
        return (self.depot, *self.stops, *self.other_bases)

    @cached_property
    def bases(self) -> dict[str, Stop]:
        """Return every depot and home, by id."""
        return {base.id: base for base in (self.depot, *self.other_bases)}

    @cached_property
    def partners(self) -> dict[str, Stop]:
        """Return the other half of each pair, by the id of either half."""
        pairs = halves_by_pair(self.stops).values()
        return {one.id: other for halves in pairs for one, other in (halves, halves[::-1])}

    @cached_property
    def doors(self) -> dict[str, Door]:
        """Return all the consignments for a shared door, by the id of each. There are none if doors are apart."""
        return find_doors(self.places, self.matrix) if self.rules.doors == "together" else {}

    def with_doors(self, rule: DoorRule | None) -> "Day":
        """Set the rule for shared doors. None keeps the day's own."""
        return replace(self, rules=replace(self.rules, doors=rule)) if rule and rule != self.rules.doors else self

    @cached_property
    def rounds(self) -> Rounds:
        return Rounds(self)

    def with_rounds(self, firmness: Firmness | None) -> "Day":
        """Set how firmly drivers keep their rounds. None keeps the day's own."""
        if not firmness or firmness == self.rules.rounds:
            return self
        return replace(self, rules=replace(self.rules, rounds=firmness))

    def named_drivers(self, stop: Stop) -> tuple[str, ...]:
        """List the drivers that the office has named for the stop, the first choice first."""
        of_zones = (name for zone in self.zones_of(stop) for name in (zone.driver, zone.substitute))
        return tuple(filter(None, (stop.driver, *of_zones)))

    @cached_property
    def zoned_stops(self) -> tuple[Stop, ...]:
        """Return the stops, each with its house's `zone` cells. A day made of only some of these keeps their zones."""
        return sharing_zone_cells(self.places, self.matrix) if self.zones else self.stops

    @cached_property
    def _zones_by_stop(self) -> dict[str, tuple[Zone, ...]]:
        near = self.depot.position
        return {stop.id: zones_holding(stop, self.zones, near) for stop in self.zoned_stops} if self.zones else {}

    def zones_of(self, stop: Stop) -> tuple[Zone, ...]:
        """List the zones that the stop is in, the most particular first. All of them apply."""
        return self._zones_by_stop.get(stop.id, ())

    def access(self, stop: Stop) -> tuple[Window, ...]:
        """Return the spells in which all the stop's zones are open. There may be none, or more than two."""
        return common_spells(self.zones_of(stop), past_midnight=self._works_past_midnight)

    @cached_property
    def _works_past_midnight(self) -> bool:
        return any(DAY < base.windows[0].end < END_OF_TIME for base in self.bases.values())

    def spell_at(self, zone: Zone, time: int) -> Window:
        """Return the zone's last spell that has begun at this time, or else its first."""
        spells = zone.spells(past_midnight=self._works_past_midnight)
        return next((spell for spell in reversed(spells) if spell.start <= time), spells[0])

    @cached_property
    def with_zones_open(self) -> "Day":
        """Return the day as it would be with no access hours and no bans."""
        return replace(self, zones=tuple(replace(zone, hours=(), closed_to=frozenset()) for zone in self.zones))

    def has_access_hours(self, stop: Stop) -> bool:
        return any(zone.hours for zone in self.zones_of(stop))

    def shown_windows(self, stop: Stop) -> tuple[Window, ...]:
        """Return the hours to print beside a stop: its own or, if it has none, those of its zones."""
        return (self.access(stop) if stop.windows == (Window(),) else ()) or stop.windows

    def start_windows(self, stop: Stop) -> tuple[Window, ...]:
        """Return when the stop's own windows let service start. If it must also finish in time, they close earlier.

        Where no window is long enough for that, the last is kept, and ends before it opens.
        """
        if self.rules.window_rule == "start":
            return stop.windows
        shortened = [Window(start, end - stop.service) for start, end in stop.windows]
        return tuple(window for window in shortened if window.start <= window.end) or (shortened[-1],)

    def openings(self, stop: Stop) -> tuple[Opening, ...]:
        """List, in order, when service may start under both the stop's windows and its zones. There may be none."""
        return openings_within(self.start_windows(stop), self.access(stop), stop.service, self.late_allowed_for(stop))

    def zone_closed_to(self, stop: Stop, kind: VehicleType) -> Zone | None:
        """Return a zone that keeps this type of vehicle from serving the stop."""
        return next((zone for zone in self.zones_of(stop) if zone.bans(kind)), None)

    def parking_for(self, stop: Stop) -> int:
        """Return the longest parking time that the stop's zones give, or else the day's."""
        if not self.zones:
            return self.rules.parking
        stated = (zone.parking for zone in self.zones_of(stop) if zone.parking is not None)
        return max(stated, default=self.rules.parking)

    @cached_property
    def index(self) -> dict[str, int]:
        return {place.id: number for number, place in enumerate(self.places)}

    def stop(self, stop_id: str) -> Stop:
        return self.places[self.index[stop_id]]

    @property
    def hours(self) -> Window:
        return self.depot.windows[0]

    @cached_property
    def travel(self) -> Seconds:
        """Return the matrix with the safety margin, and no way to a stop awaiting a ferry. Plans are timed on this."""
        if not self.awaiting_ferry:
            return self._with_margin()
        travel = self._with_margin().copy()
        rows = [self.index[stop_id] for stop_id in self.awaiting_ferry]
        travel[rows] = travel[:, rows] = NO_ROAD
        travel[rows, rows] = 0
        return travel

    def _with_margin(self) -> Seconds:
        if not self.rules.margin_percent:
            return self.matrix
        padded = self.matrix.astype(np.uint32)
        padded *= 100 + self.rules.margin_percent
        padded += 99
        padded //= 100
        return np.minimum(padded, NO_ROAD).astype(np.int32)

    @cached_property
    def _coordinates(self) -> NDArray[np.float64] | None:
        known = [place.position[:2] for place in self.places if place.position]
        return np.array(known) if len(known) == len(self.places) else None

    def metres_between(
        self, origins: Sequence[int] | NDArray[np.int_], destinations: Sequence[int] | NDArray[np.int_]
    ) -> Metres | None:
        """Return the lengths of the legs between places given by index, which broadcast as arrays do.

        Without measured distances they are estimated from the positions. Without positions either, the result is None.
        """
        if self.legs.metres is not None:
            return self.legs.metres[origins, destinations]
        if self._coordinates is None:
            return None
        straight = great_circles(self._coordinates[origins], self._coordinates[destinations])
        return np.asarray(np.rint(straight * self.estimate.detour * KM).clip(0, NO_ROAD), np.int32)

    @property
    def knows_metres(self) -> bool:
        return self.legs.metres is not None or self._coordinates is not None

    @cached_property
    def metres_note(self) -> Fact | None:
        """Return the caveat to show beside any figure in kilometres, or None if all distances were measured."""
        if not self.knows_metres:
            return Fact("no-kilometres")
        bases = {origin.metres_basis or origin.basis for origin in self.legs.origins.values()}
        if self.legs.metres is None or "estimate" in bases:
            return Fact("estimated-kilometres", detour=self.estimate.detour)
        return None

    @property
    def has_rules_per_km(self) -> bool:
        return any(each.cost_per_km or each.max_distance is not None for each in self.fleet if each.count)

    @cached_property
    def vehicles(self) -> dict[str, Vehicle]:
        vehicles = (self.vehicle_of(kind, n + 1) for kind in self.fleet for n in range(kind.count))
        return {vehicle.name: vehicle for vehicle in vehicles if vehicle.name not in self.rules.absent}

    def vehicle_groups(self, apart: Collection[str] = ()) -> list[list[Vehicle]]:
        """Group the vehicles that could take each other's routes.

        A vehicle is alone in its group if a stop is pinned to it, if it has left, or if it is named in `apart`.
        Drivers who know different places are in different groups.
        """
        alone = {*apart, *(stop.vehicle for stop in self.stops), *(self.progress.by_vehicle if self.progress else ())}
        prices = self.rounds.prices
        groups: dict[object, list[Vehicle]] = {}
        for name, vehicle in self.vehicles.items():
            its_round = prices[name].tobytes() if prices else None
            groups.setdefault(name if name in alone else (vehicle.limits, vehicle.start.id, its_round), []).append(
                vehicle
            )
        return list(groups.values())

    def count_at_work(self, kind: VehicleType) -> int:
        return sum(name in self.vehicles for name in kind.vehicle_names)

    @cached_property
    def drivers(self) -> dict[str, str]:
        """Map each vehicle that has a driver to the driver's name."""
        pairs = (pair for kind in self.fleet for pair in zip(kind.vehicle_names, kind.drivers, strict=False))
        return {vehicle: driver for vehicle, driver in pairs if driver and vehicle in self.vehicles}

    def vehicle_of(self, kind: VehicleType, number: int) -> Vehicle:
        name = kind.vehicle_name(number)
        overtime = dict(self.rules.overtime).get(name, 0)
        now = dict(self.progress.held).get(name, self.progress.now) if self.progress else 0
        usual_start = self.bases[kind.start_place or self.depot.id]
        start = self.bases[kind.home(number) or usual_start.id]
        end = self.bases.get(kind.end_place or start.id)
        depot = next(base for base in (start, usual_start, self.depot) if base.kind == "depot")
        # A home or a last stop has no hours of its own, so where the shift does not say, the depot's hold.
        opens = max(start.windows[0].start, kind.shift.start) or depot.windows[0].start
        closes = min(end.windows[0].end if end else END_OF_TIME, kind.shift.end + overtime)
        earliest = max(opens, self.rules.depart or 0, now)
        latest = closes if closes < END_OF_TIME else min(END_OF_TIME, depot.windows[0].end + overtime)
        return Vehicle(
            name=name,
            type=kind,
            start=start,
            end=end,
            depot=depot,
            earliest_departure=earliest,
            latest_departure=max(earliest, latest) if self.rules.depart is None else earliest,
            latest_return=latest,
            max_work=None if kind.max_work is None else kind.max_work + overtime,
        )

    def late_allowed_for(self, stop: Stop) -> int:
        return max([self.rules.late_allowed, *(late for stop_id, late in self.rules.late_for if stop_id == stop.id)])

    def urgency(self, stop: Stop) -> Urgency:
        """Rank a stop for serving: goods on board first, then the nearer due date, priority, and being overdue."""
        wait = self.waits.get(stop.id)
        return Urgency(
            is_on_board=self.progress is not None and stop.id in self.progress.carrier,
            days_to_due=(self.rules.date - wait.due).days if wait and self.rules.date else 0,
            priority=stop.priority,
            is_overdue=self.is_overdue(stop),
        )

    def next_day_for(self, stop: Stop) -> datetime.date | None:
        """Return the first day after this one on which the office works and all the stop's zones are served.

        Return None if this day has no date, or if there is no such day within a year.
        """
        date = self.rules.date
        if date is None or date == datetime.date.max:
            return None
        first = self.rules.next_working_day or date + ONE_DAY
        zones = (*self.zones_of(stop), *self.zones_of(self.partners.get(stop.id, stop)))
        weekdays = WEEK.intersection(*(zone.days for zone in zones if zone.days))
        if weekdays == WEEK:
            return first
        calendar = self.rules.calendar or Calendar(closed_weekdays=frozenset())
        later = (first + days * ONE_DAY for days in range(min(366, (datetime.date.max - first).days)))
        return next((each for each in later if each.weekday() in weekdays and calendar.is_working_day(each)), None)

    @cached_property
    def waits(self) -> dict[str, Wait]:
        """Return the stops that can wait for a later day, by id.

        A pair waits only as long as both halves can. Goods that have left the depot, or have been tried, do not wait.
        """
        found = {}
        for stop in self.stops:
            other = self.partners.get(stop.id, stop)
            if stop.due and other.due and not self.has_begun(stop):
                due = min(stop.due, other.due)
                until = self.next_day_for(stop)
                if until and until <= due:
                    found[stop.id] = Wait(until, due)
        return found

    @cached_property
    def resting_zones(self) -> tuple[Zone, ...]:
        """Return the zones that have service days, of which today is none."""
        date = self.rules.date
        return tuple(zone for zone in self.zones if date and zone.days and date.weekday() not in zone.days)

    def has_begun(self, stop: Stop) -> bool:
        """Tell whether the stop, or the other half of its pair, is served, given up, on board or to be rescued."""
        if not (progress := self.progress):
            return False
        halves = (stop.id, self.partners.get(stop.id, stop).id)
        return any(each in progress.settled or each in progress.carrier or each in self.fetching for each in halves)

    def is_overdue(self, stop: Stop) -> bool:
        return bool(stop.due and self.rules.date and stop.due < self.rules.date)

    @cached_property
    def fetching(self) -> dict[str, str]:
        """Map the id of each collection from a broken-down vehicle to the id of its delivery."""
        return {each.collection.id: each.delivery for each in self.progress.rescues} if self.progress else {}

    def underway(self, vehicle: str) -> Underway | None:
        return self.progress.by_vehicle.get(vehicle) if self.progress else None

    @cached_property
    def label_facts(self) -> tuple[Fact, ...]:
        """List the caveats to show beside any figure or map of this day."""
        return all_caveats(self)

    @property
    def guess_facts(self) -> list[Fact]:
        """List the caveats about travel times and positions that are estimated."""
        return estimate_caveats(self)

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(map(str, self.label_facts))

    @property
    def guesses(self) -> list[str]:
        return list(map(str, self.guess_facts))

    @property
    def caveats(self) -> tuple[str, ...]:
        return tuple(map(str, self.disclosures))

    def with_counts(self, counts: Mapping[str, int]) -> "Day":
        """Change the number of vehicles of the named types. An added vehicle is never marked absent."""
        fleet = recounted(self.fleet, counts)
        before, after = ({name for kind in each for name in kind.vehicle_names} for each in (self.fleet, fleet))
        absent = tuple(name for name in self.rules.absent if name in before and name in after)
        return replace(self, fleet=fleet, rules=replace(self.rules, absent=absent))

    def with_date(
        self,
        date: datetime.date | None,
        next_working_day: datetime.date | None = None,
        calendar: Calendar | None = None,
    ) -> "Day":
        return replace(self, rules=replace(self.rules, date=date, next_working_day=next_working_day, calendar=calendar))

    def with_driver(self, vehicle: str, driver: str) -> "Day":
        own = self.vehicles[vehicle].type
        changed = own.with_driver(own.vehicle_names.index(vehicle) + 1, driver)
        return replace(self, fleet=tuple(changed if kind is own else kind for kind in self.fleet))

    def with_stop(self, changed: Stop) -> "Day":
        if changed.id == self.depot.id:
            return replace(self, depot=changed)
        if changed.id in self.bases:
            return replace(self, other_bases=tuple(changed if b.id == changed.id else b for b in self.other_bases))
        return replace(self, stops=tuple(changed if s.id == changed.id else s for s in self.stops))

    def with_places(self, places: Sequence[Stop], legs: Travel | None = None) -> "Day":
        """Replace the day's places. Give the depot first, then the stops, then the other bases."""
        stops = tuple(place for place in places if not place.is_base)
        others = tuple(places[1 + len(stops) :])
        return replace(self, depot=places[0], stops=stops, other_bases=others, legs=legs or self.legs)

    def without(self, stop_ids: frozenset[str]) -> "Day":
        """Remove stops. A pair's delivery is removed with its collection; a collection left alone goes to the depot."""
        if not stop_ids:
            return self
        alone = {self.partners[stop_id].id for stop_id in stop_ids & self.partners.keys()}
        stop_ids |= {half for half in alone if self.stop(half).kind == "delivery"}
        stops = tuple(replace(s, pair="") if s.id in alone else s for s in self.zoned_stops if s.id not in stop_ids)
        kept = [place.id for place in (self.depot, *stops, *self.other_bases)]
        return replace(self, stops=stops, legs=self.legs.among(kept, [self.index[place_id] for place_id in kept]))
