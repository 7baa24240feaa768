"""The office's calendar, as it is stored."""

from cvrptw.model.calendar import Calendar
from cvrptw.store.preferences import Preference
from cvrptw.store.store import Store

CALENDAR = Preference("calendar", Calendar)


def office_calendar(store: Store) -> Calendar:
    return store.preference(CALENDAR) or Calendar()
