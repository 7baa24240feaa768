"""Taking customers out of a day's records and plans, while its loads, times and routes stay as they were."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from itertools import count
from typing import Any, TypeVar

import msgspec

from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.source import Source
from cvrptw.model import Fact, InputError, Origin, Position, Problem, Stop, VehicleType
from cvrptw.model.doors import shared_keys
from cvrptw.model.left_out import LeftOutRow
from cvrptw.model.news import FAILURES, News
from cvrptw.model.zones import Zone
from cvrptw.records.consignments import ListedPlace
from cvrptw.records.day import DayRecords
from cvrptw.records.lists import SenderList
from cvrptw.records.merging import new_id as random_id
from cvrptw.records.set_up import Driver
from cvrptw.records.today import TodaysChanges
from cvrptw.wording import _

Value = TypeVar("Value")
_WITH_FREE_TEXT = Fact, Problem, LeftOutRow, Origin, News, ReadOptions
_BLANK = "…"


def named_in(records: DayRecords) -> Iterator[Stop]:
    """List every place as listed and as edited. Of a row that was left out, only a label is known."""
    for each in (*records.consignments.values(), *records.bases.values()):
        yield from each.versions
    labels = {row.label for row in records.left_out}.union(*(each.left_out for each in records.lists.values()))
    yield from (Stop(id=label) for label in labels if label)


def is_a_rescue(stop: Stop) -> bool:
    """Whether it fetches goods from a broken-down vehicle. It has one customer's name, and another's address."""
    return ": " in stop.id and stop.id == stop.pair


def text_in(file: Source) -> str:
    """Read the words of a file of any kind and encoding, in lower case."""
    with suppress(InputError):
        rows = (row for sheet in read_sheets(file) for row in sheet.wide_rows(2))
        return "\n".join(str(cell) for row in rows for cell in (*row.cells, row.rest)).lower()
    return file.content.decode(errors="replace").lower()


class Blanking:
    def __init__(self, customers: Collection[Stop], everyone: Collection[Stop]) -> None:
        """`everyone` is whom the day names. An id that is more than a number may be a name, so it is replaced."""
        self._customers = {(place.label, place.address) for place in customers}
        self._addresses = {place.address or place.label for place in customers}
        self._stop_ids = {place.id for place in customers}
        self._door_marks = _door_marks(customers)
        taken = {place.id for place in everyone}
        free = (new for number in count(1) if (new := f"#{number}") not in taken)
        self._ids = {old: next(free) for old in sorted(self._stop_ids) if not old.isdecimal()}
        texts = {text for p in customers for text in (p.label, p.address, p.address.split(",")[0], p.phone, p.notes)}
        texts |= {place.reference for place in customers if not place.reference.isdecimal() or len(place.reference) > 5}
        self._texts = sorted((text for text in texts if len(text) > 2 or text in self._ids), key=len, reverse=True)
        words = "|".join(rf"(?<!\w){re.escape(text)}(?!\w)" for text in self._texts)
        self._mention = re.compile(words or "(?!)", re.IGNORECASE)

    def of(self, value: Value) -> Value:
        """Copy any record, plan or document without the customers."""
        return self._copy(value, is_text=False)  # type: ignore[no-any-return]

    def _copy(self, value: Any, is_text: bool) -> Any:
        is_text = is_text or isinstance(value, _WITH_FREE_TEXT)
        match value:
            case str():
                new_id = self._id(value)
                return self._mention.sub(_BLANK, value) if is_text and new_id == value else new_id
            case Stop():
                return self._stop(value)
            case ListedPlace():
                return self._place(value)
            case SenderList():
                return self._list(value)
            case Source():
                return None if self._ids or self._mention.search(text_in(value)) else value
            # A zone's town may be a stop's id too.
            case Zone():
                return value
            # A driver may have a customer's name, and keeps it.
            case Driver():
                return replace(value, home=self._id(value.home))
            case VehicleType():
                places = {name: self.of(getattr(value, name)) for name in ("start_place", "end_place", "homes")}
                return replace(value, **places)
            case TodaysChanges():
                return replace(value, added_types=self.of(value.added_types), late_for=self.of(value.late_for))
            case News(stop=stop_id, why=why) if stop_id in self._stop_ids and why not in FAILURES:
                return replace(value, stop=self._id(stop_id), why="")
            case Fact():
                return Fact(value.kind, **{name: self._copy(each, True) for name, each in value.figures.items()})
            case dict():
                return {self._copy(key, False): self._copy(each, is_text) for key, each in value.items()}
            case tuple() | list() | frozenset():
                make = getattr(value, "_make", type(value))
                return make(self._copy(each, is_text) for each in value)
            case msgspec.Struct():
                return type(value)(*self._copy(msgspec.structs.astuple(value), is_text))
        if is_dataclass(value) and not isinstance(value, type):
            return replace(
                value, **{each.name: self._copy(getattr(value, each.name), is_text) for each in fields(value)}
            )
        return value

    def _id(self, text: str) -> str:
        """The collection from a broken-down vehicle has the id "vehicle: stop"."""
        vehicle, colon, stop_id = text.partition(": ")
        return self._ids.get(text) or f"{vehicle}{colon}{self._ids.get(stop_id, stop_id)}"

    def _stop(self, stop: Stop) -> Stop:
        stop_id, pair = self._id(stop.id), self._id(stop.pair)
        if (stop.label, stop.address) in self._customers:
            name = _("Erased customer")
            stop = replace(stop, joined_as=stop.joined_as or self._door_marks.get(stop.id, ""))
            nameless = replace(_unaddressed(stop), id=stop_id, pair=pair, name=name)
            return replace(nameless, phone="", notes="", sender="", reference="")
        if not is_a_rescue(stop):
            return replace(stop, id=stop_id, pair=pair)
        fetching = replace(stop, id=stop_id, pair=pair, name=self._mention.sub(_BLANK, stop.name))
        return _unaddressed(fetching) if stop.address in self._addresses else fetching

    def _place(self, place: ListedPlace) -> ListedPlace:
        stop = self._stop(place.stop)
        if (place.stop.label, place.stop.address) in self._customers:
            return replace(place, listed=stop, edits={})
        return replace(place, listed=self._stop(place.listed)).edited_to(stop)

    def _list(self, sent: SenderList) -> SenderList:
        """A file cannot be blanked in part, so it goes, with the answers about its cells."""
        options = replace(sent.options, cells={}, words={})
        labels = self._copy(sent.left_out, is_text=True)
        return replace(sent, file=None, matrix=self.of(sent.matrix), options=options, left_out=labels)


def _door_marks(customers: Collection[Stop]) -> dict[str, str]:
    """Mark the consignments that share a door, so that it stays one visit once its address is gone."""
    at_houses = [stop for stop in customers if stop.is_at_a_house and not (stop.is_parted or stop.is_base)]
    keys = shared_keys(stop.address for stop in at_houses)
    doors = [{stop.id for stop in at_houses if keys[stop.address] == key} for key in set(keys.values())]
    return {stop_id: mark for door in doors if len(door) > 1 for mark in [random_id()] for stop_id in door}


def _unaddressed(stop: Stop) -> Stop:
    """Keep only a position to about a kilometre, so that the day's map and kilometres still make sense."""
    at = stop.position and Position(round(stop.position.lat, 2), round(stop.position.lon, 2), "approximate")
    return replace(stop, address="", position=at, found=None, remembered=frozenset())
