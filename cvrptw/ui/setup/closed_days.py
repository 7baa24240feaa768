"""The office's closed weekdays and days, and the public holidays that are coming."""

import datetime

import streamlit as st

from cvrptw.dispatch.standing import orders
from cvrptw.model import InputError
from cvrptw.model.calendar import Closure, public_holidays
from cvrptw.store.calendar import office_calendar
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, bound, widget_key
from cvrptw.wording import _, capitalised, language, long_date
from cvrptw.wording.figures import short_weekdays

_HOLIDAYS_SHOWN = 4
DATE_FORMAT = "DD/MM/YYYY"


def weekday_names() -> dict[int, str]:
    return {number: capitalised(name) for number, name in short_weekdays().items()}


def closed_days(tab: Tab) -> None:
    calendar, today, names = office_calendar(tab.store), datetime.date.today(), weekday_names()
    st.subheader(_("Closed days"), anchor=False)
    holidays = {**public_holidays(today.year, language()), **public_holidays(today.year + 1, language())}
    coming = [f"{name} ({long_date(date)})" for date, name in sorted(holidays.items()) if date >= today]
    st.caption(_("Italy's public holidays are closed already. Next: {days}.", days=", ".join(coming[:_HOLIDAYS_SHOWN])))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.pills(
            _("Closed every week on"),
            list(names),
            selection_mode="multi",
            default=sorted(calendar.closed_weekdays),
            format_func=names.__getitem__,
            **bound("closed weekdays", lambda chosen: orders.close_on_weekdays(tab, frozenset(chosen)), redraws=True),
        )
        keys = widget_key("closed from"), widget_key("closed until")
        for label, key in zip((_("Closed on, or from"), _("Until (optional)")), keys, strict=True):
            st.date_input(label, None, format=DATE_FORMAT, width=170, key=key)
        st.button(_("Add closed days"), on_click=action(_close, tab, keys))
    for closure in (each for each in calendar.closures if each.last >= today):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.text(" – ".join(map(long_date, dict.fromkeys(closure))))
            st.button(_("Open after all"), key=f"reopen {closure}", on_click=action(orders.reopen, tab, closure))


def _close(tab: Tab, keys: tuple[str, str]) -> None:
    first, last = (st.session_state[key] for key in keys)
    if not first:
        raise InputError(_("Choose the first day."))
    orders.close(tab, Closure(first, last or first))
