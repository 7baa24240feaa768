"""Telling whose list an upload is, and which sheets of a workbook are senders' lists."""

import zlib
from contextlib import suppress
from itertools import combinations
from pathlib import PurePath

from cvrptw.columns import STOP_FIELDS
from cvrptw.dispatch.lists.matching import is_the_same_list
from cvrptw.dispatch.lists.remembered_answers import names_a_day
from cvrptw.files.day import Files, Reading
from cvrptw.files.lists.deliveries import list_sheet
from cvrptw.files.lists.senders import sender_in, sender_named
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.files.tables.header_rows import headers_of
from cvrptw.files.tables.headers import stems_in
from cvrptw.model import InputError
from cvrptw.model.words import folded
from cvrptw.records.lists import SenderMark
from cvrptw.store import Store
from cvrptw.store.preferences import Preference

_NAMES = Preference("senders' names", list[tuple[SenderMark, str]])
"""The names that the dispatcher has given, the last first."""
_NO_SENDERS = {
    "anagrafica", "annullati", "archivio", "archive", "clienti", "customers", "esempio", "example", "ieri", "indirizzi",
    "modello", "old", "riepilogo", "rubrica", "storico", "summary", "template", "vecchio", "yesterday",
}  # fmt: skip
_MOST_SHEETS = 12
_OF_A_DOCUMENT = "ddt bolla tracking awb waybill ldv vettura segnacollo documento spedizione shipment order ordine"


def sender_of(store: Store, source: Source, reading: Reading) -> tuple[str, SenderMark]:
    """Find the sender's name, which may be one that the dispatcher gave earlier, and the mark to know it by."""
    name, headers = PurePath(source.name).stem, []
    with suppress(InputError):
        if sheets := reading.list_sheets:
            sheet = list_sheet(sheets, reading.options)
            name = sender_named(sheet, reading.options)
            headers = list(headers_of(sheet, STOP_FIELDS, reading.options.header_row))
    mark = SenderMark(folded(sender_in(name)), frozenset(zlib.crc32(folded(each).encode()) for each in headers))
    return next((given for known, given in store.preference(_NAMES) or () if known.is_like(mark)), name), mark


def has_document_ids(reading: Reading) -> bool:
    """Tell whether a list's ids number documents or parcels. A customer's code is the same every day."""
    return any(stems_in(column.header, _OF_A_DOCUMENT) for column in reading.columns if column.field == "id")


def remember_name(store: Store, mark: SenderMark, name: str) -> None:
    store.change_preference(_NAMES, lambda old: [(mark, name), *(each for each in old or () if each[0] != mark)])


def senders_sheets(source: Source) -> list[str]:
    """Name the sheets of a workbook that has one for each sender. Any other file has none.

    Sheets for different days, versions of one list and address books must not be planned together.
    """
    whole = Reading(Files(deliveries=source), ReadOptions())
    if not 1 < len(whole.list_sheets) <= _MOST_SHEETS or whole.is_an_exported_day or whole.has_travel_times:
        return []
    lists = {}
    for sheet in whole.list_sheets:
        reading = Reading(Files(deliveries=source), ReadOptions(sheet=sheet.name), lenient=True)
        says_where = any(each.field in ("address", "town", "lat", "coordinates") for each in reading.columns)
        if says_where and len(sheet.head(2)) > 1 and _NO_SENDERS.isdisjoint(folded(sheet.name).split()):
            lists[sheet.name] = reading.listed_stops()
    names = {folded(sender_in(name)) for name in lists}
    if len(lists) < 2 or len(names - {""}) < len(lists) or any(map(names_a_day, lists)):
        return []
    has_versions = any(
        is_the_same_list({stop.id: stop for stop in one}, other, with_loads=True)
        for one, other in combinations(lists.values(), 2)
    )
    return [] if has_versions else list(lists)
