"""All the records of one day, and the function that builds the `Day` from them."""

import datetime
import time
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from cvrptw.files.pins import with_pins_resolved
from cvrptw.files.source import Source
from cvrptw.model import Day, Fact, Problem, Stop, Travel, Window
from cvrptw.model.left_out import LeftOutRow
from cvrptw.model.news import News
from cvrptw.records.consignments import Consignment, ListedPlace
from cvrptw.records.lists import SenderList
from cvrptw.records.merging import Record, new_id
from cvrptw.records.set_up import SetUp, crewed
from cvrptw.records.today import PlanOptions, TodaysChanges


@dataclass(frozen=True, eq=False)
class TravelTimes:
    """Legs, with the ids of the places that they belong to."""

    place_ids: tuple[str, ...]
    legs: Travel

    @staticmethod
    def of(day: Day) -> "TravelTimes":
        return TravelTimes(tuple(day.index), day.legs)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TravelTimes):
            return False
        return (self.place_ids, self.legs.origins) == (other.place_ids, other.legs.origins) and self.legs.same_legs(
            other.legs
        )

    def between(self, place_ids: tuple[str, ...]) -> Travel:
        if place_ids == self.place_ids:
            return self.legs
        rows = {place_id: row for row, place_id in enumerate(self.place_ids)}
        return self.legs.among(place_ids, [rows[place_id] for place_id in place_ids])


class SetAside(NamedTuple):
    """The plan and news of a day under way, kept when the dispatcher starts afresh."""

    plan_id: int
    news: tuple[News, ...]


@dataclass(frozen=True, kw_only=True)
class DayRecords(Record):
    id: str = field(default_factory=new_id)
    title: str
    created: float = field(default_factory=time.time)
    is_sample: bool = False
    lists: dict[str, SenderList] = field(default_factory=dict)
    """By id, the oldest first."""
    consignments: dict[str, Consignment] = field(default_factory=dict)
    """By an id of their own, which outlasts any change to the stop's."""
    depot: ListedPlace
    assumed_hours: Window | None = None
    """The depot's hours as worked out from the windows, if the list states none."""
    bases: dict[str, ListedPlace] = field(default_factory=dict)
    times: TravelTimes
    distances: Source | None = None
    """The file that the kilometres came from, kept for places that are added later."""
    set_up: SetUp
    """The day's copy, without places."""
    follows_usual: bool = False
    """Whether changes to the usual set-up reach the copy, until the day is past."""
    today: TodaysChanges = field(default_factory=TodaysChanges)
    options: PlanOptions = field(default_factory=PlanOptions)
    disclosures: tuple[Fact, ...] = ()
    warnings: tuple[Problem, ...] = ()
    left_out: tuple[LeftOutRow, ...] = ()
    set_aside: SetAside | None = None
    copied_for: datetime.date | None = None
    """Set on a copied or imported day. For as long as it has this date, its consignments are the original's."""

    @cached_property
    def day(self) -> Day:
        return build_day(self)

    @property
    def places(self) -> list[Stop]:
        due = (each for each in self.consignments.values() if each.is_due)
        return [each.stop for each in (self.depot, *due, *self.bases.values())]

    @property
    def lists_in_force(self) -> list[SenderList]:
        """One for each upload that was neither replaced nor removed. A correction has the place of its original."""
        latest = {sent.id: sent for sent in map(self.latest_version, self.lists) if sent}
        return [sent for sent in latest.values() if not sent.is_removed]

    def latest_version(self, list_id: str) -> SenderList | None:
        """Follow a list through its corrections."""
        sent = self.lists.get(list_id)
        while sent and sent.replaced_by:
            sent = self.lists.get(sent.replaced_by)
        return sent

    def list_for(self, list_id: str = "") -> SenderList | None:
        """Find the list in force that a row or a warning is about. One that names no list is about the first."""
        sent = self.latest_version(list_id) if list_id else next(iter(self.lists_in_force), None)
        return sent if sent and not sent.is_removed else None

    def consignments_of(self, sent: SenderList) -> dict[str, Consignment]:
        """Select those of any version of a list, whether or not they are due."""
        versions = {key for key in self.lists if (latest := self.latest_version(key)) and latest.id == sent.id}
        return {key: each for key, each in self.consignments.items() if each.list_id in versions}

    def sender_of(self, consignment: Consignment) -> str:
        """Name the sender even on a day with one list, whose stops do not."""
        sent = self.latest_version(consignment.list_id)
        return consignment.stop.sender or (sent.sender if sent else "")

    @property
    def is_blank(self) -> bool:
        """Whether the day only waits for a first list. One that was started for a date is a day already."""
        return not (self.consignments or self.lists or self.is_sample or self.today.date)

    @property
    def date(self) -> datetime.date:
        """The delivery date or, for a day that has none, that on which it was made."""
        return self.today.date or datetime.date.fromtimestamp(self.created)

    @property
    def is_past(self) -> bool:
        return self.date < datetime.date.today() and not self.is_blank

    @property
    def has_usual_set_up(self) -> bool:
        return self.follows_usual and not self.is_past

    @property
    def has_usual_zones(self) -> bool:
        """Tell whether a change to the usual zones reaches the day. They are the law, whichever fleet it has."""
        return not (self.is_sample or self.is_past)

    def giving(self, day: Day) -> "DayRecords":
        """Record whatever `day` changes, as edits and as changes for today. The date and the drivers stay."""
        stops = {stop.id: stop for stop in day.stops}
        consignments = {}
        for key, each in self.consignments.items():
            if each.is_due and each.stop.id in stops:
                consignments[key] = each.edited_to(stops.pop(each.stop.id))
            elif each.is_due and each.row and any(row.is_at(each.list_id, each.row) for row in day.left_out):
                consignments[key] = replace(each, is_withdrawn=True)
            elif each.list_id or each.standing or each.is_in_the_stock:
                consignments[key] = replace(each, is_deleted=each.is_deleted or each.is_due)
        consignments |= {new_id(): Consignment.typed_in(stop) for stop in stops.values()}
        order = {key: day.index.get(each.stop.id, 0) if each.is_due else 0 for key, each in consignments.items()}
        return replace(
            self,
            consignments={key: consignments[key] for key in sorted(order, key=order.__getitem__)},
            depot=self.depot.edited_to(day.depot),
            bases={
                base.id: self.bases.get(base.id, ListedPlace(listed=base)).edited_to(base) for base in day.other_bases
            },
            times=TravelTimes.of(day),
            today=self.today.giving(day, self.set_up),
            options=self.options.as_in(day),
            disclosures=day.disclosures,
            warnings=day.warnings,
            left_out=day.left_out,
        )


def build_day(records: DayRecords) -> Day:
    """Lay the edits over the lists, and today's changes over the set-up."""
    today = records.today
    options = records.options
    depot, *others = places = records.places
    bases = [place for place in others if place.is_base]
    fleet = crewed(today.fleet_from(records.set_up), today.drivers_from(records.set_up), [depot.id, *records.bases])
    rules = replace(
        records.set_up.rules,
        date=today.date,
        absent=tuple(sorted(today.absent)),
        overtime=tuple(sorted(today.overtime.items())),
        late_for=tuple(sorted(today.late_for.items())),
        buffer=options.buffer,
        doors=options.doors,
        rounds=options.rounds,
        late_allowed=options.late_allowed,
        margin_percent=options.margin_percent,
    )
    day = Day(
        depot=depot,
        stops=tuple(place for place in others if not place.is_base),
        other_bases=tuple(bases),
        legs=records.times.between(tuple(place.id for place in places)),
        fleet=fleet,
        rules=rules,
        zones=tuple(records.set_up.zones.values()),
        estimate=options.estimate,
        disclosures=records.disclosures,
        warnings=records.warnings,
        left_out=records.left_out,
    )
    return with_pins_resolved(day)


def records_of(day: Day, title: str) -> DayRecords:
    """Make the records from which `build_day` gives this day. It has a set-up of its own, and no list."""
    set_up = SetUp.of(day)
    return DayRecords(
        title=title,
        consignments={new_id(): Consignment(listed=stop) for stop in day.stops},
        depot=ListedPlace(listed=day.depot),
        times=TravelTimes.of(day),
        set_up=set_up,
        today=TodaysChanges(date=day.rules.date),
        options=PlanOptions(objective="travel"),
    ).giving(day)
