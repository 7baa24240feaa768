"""The standing orders in Set-up: a line for each, and the form that makes or changes one."""

import datetime
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

import streamlit as st
from babel.dates import format_date

from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.standing import orders
from cvrptw.model import require
from cvrptw.model.calendar import Calendar
from cvrptw.records.standing import StandingOrder
from cvrptw.roads.addresses import is_respelling
from cvrptw.store.calendar import office_calendar
from cvrptw.ui.deliveries.standing import listless_day, order_in_words
from cvrptw.ui.setup.closed_days import DATE_FORMAT, closed_days, weekday_names
from cvrptw.ui.state.stop_rows import TABLE_FIELDS, row_of, stop_from
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.tables import cell_text, typed_over
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, language, long_date

_DATES_SHOWN = 5
_USUAL_BOXES = (
    ("name", "address", "window", "phone"),
    ("weight_kg", "parcels", "service_min", "cash_eur", "sender", "notes"),
)
_MORE_BOXES = ("volume_m3", "priority", "needs", "vehicle", "reference", "lat", "lon")


def standing_orders(tab: Tab) -> None:
    known = orders.standing_orders(tab.store)
    if draft := tab.memory.standing_order:
        _form(tab, draft, is_new=tab.memory.is_new_standing_order)
        return
    st.caption(
        _("Collections and deliveries that repeat. They come onto their days by themselves, unless you are closed.")
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(_("New standing order"), on_click=action(_draft, tab, ""))
        if tab.day.stops and not tab.records.is_sample:
            st.selectbox(
                _("Repeat a stop of the open day"),
                [stop.id for stop in tab.day.stops],
                None,
                lambda stop_id: order_in_words(tab.day.stop(stop_id)),
                placeholder=_("Repeat a stop of the open day"),
                label_visibility="collapsed",
                width=420,
                **bound("stop to repeat", partial(_draft, tab), redraws=True),
            )
        listless_day(tab)
    calendar = office_calendar(tab.store)
    for order in sorted(known.values(), key=lambda each: each.stop.label.casefold()):
        _line(tab, order, calendar)
    closed_days(tab)


def _draft(tab: Tab, stop_id: str) -> None:
    _edit(tab, orders.new_order(tab, tab.day.stop(stop_id) if stop_id in tab.day.index else None), is_new=True)


def _edit(tab: Tab, order: StandingOrder | None, *, is_new: bool = False) -> None:
    tab.memory.standing_order, tab.memory.is_new_standing_order = order, is_new


def _line(tab: Tab, order: StandingOrder, calendar: Calendar) -> None:
    names = weekday_names()
    when = [
        ", ".join(names[number] for number in sorted(order.weekdays)),
        _("from {date}", date=long_date(order.first)),
    ]
    when += [_("until {date}", date=long_date(order.last))] if order.last else []
    with st.container(horizontal=True, vertical_alignment="center", border=True, gap="xsmall"):
        st.markdown(f"**{md(order_in_words(order.stop))}**  \n:small[{md(' · '.join(when))}]", width="stretch")
        dates = list(islice(order.dates_from(datetime.date.today(), calendar), _DATES_SHOWN))
        st.caption(_("Skip a day:") if dates else _("It has no more days."), width="content")
        for date in dates:
            is_skipped = date in order.skipped
            label = format_date(date, "EEE d/M", locale=language())
            st.button(
                f"~~{label}~~" if is_skipped else label,
                key=f"skip {order.id} {date}",
                icon=":material/block:" if is_skipped else None,
                help=_("Skipped. Click to take it up again.") if is_skipped else _("Click to skip this day."),
                on_click=action(partial(orders.set_skipped, tab, order.id, date, is_skipped=not is_skipped)),
            )
        st.button(_("Change"), key=f"change {order.id}", type="tertiary", on_click=action(_edit, tab, order))
        with st.popover(_("Delete"), key=f"ask {order.id}", type="tertiary"):
            delete = action(orders.delete, tab, order.id)
            st.button(_("Delete this standing order"), key=f"delete {order.id}", on_click=delete)


def _key(order: StandingOrder, name: str) -> str:
    """It is no `widget_key`, so that what was typed outlasts a refusal."""
    return f"standing {order.id} {name}"


def _form(tab: Tab, order: StandingOrder, *, is_new: bool) -> None:
    row, names = row_of(order.stop), weekday_names()
    kinds = {"collection": _("collection"), "delivery": _("delivery")}

    def boxes(fields: tuple[str, ...]) -> None:
        with st.container(horizontal=True):
            for name in fields:
                field = TABLE_FIELDS[name]
                hint = _(field.hint) if field.hint else None
                st.text_input(field.heading, cell_text(TABLE_FIELDS, row, name), key=_key(order, name), help=hint)

    with st.form(_key(order, "form"), enter_to_submit=False):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
            st.segmented_control(
                TABLE_FIELDS["type"].title,
                list(kinds),
                default=order.stop.kind,
                required=True,
                format_func=kinds.__getitem__,
                key=_key(order, "type"),
            )
            st.pills(
                _("Every week on"),
                list(names),
                selection_mode="multi",
                default=sorted(order.weekdays),
                format_func=names.__getitem__,
                key=_key(order, "weekdays"),
            )
            st.date_input(_("First day"), order.first, format=DATE_FORMAT, width=170, key=_key(order, "first"))
            # Only a date box that starts empty can be emptied, so the date is put into it afterwards.
            st.session_state.setdefault(_key(order, "last"), order.last)
            st.date_input(_("Until (optional)"), None, format=DATE_FORMAT, width=170, key=_key(order, "last"))
        for fields in _USUAL_BOXES:
            boxes(fields)
        with st.expander(_("More columns")):
            boxes(_MORE_BOXES)
        with st.container(horizontal=True):
            save = action(partial(_save, tab, order, is_new=is_new))
            st.form_submit_button(_("Save the standing order"), type="primary", on_click=save)
            st.form_submit_button(_("Back to the list"), on_click=action(_edit, tab, None))


def _save(tab: Tab, before: StandingOrder, *, is_new: bool) -> None:
    def given(name: str) -> Any:
        return st.session_state[_key(before, name)]

    texts = {name: given(name) for fields in (*_USUAL_BOXES, _MORE_BOXES) for name in fields}
    usual_day = set_up.usual(tab).as_day
    row = typed_over(TABLE_FIELDS, row_of(before.stop), texts, usual_day, tab.store.remembered.words())
    stop = stop_from(row | {"type": given("type")}, before.stop.id)
    if (
        stop.position == before.stop.position
        and before.stop.address
        and not is_respelling(before.stop.address, stop.address)
    ):
        stop = stop.moved_to(None)
    require(given("first"), _("Choose the first day."))
    order = replace(before, stop=stop, weekdays=frozenset(given("weekdays")), first=given("first"), last=given("last"))
    orders.keep(tab, order, None if is_new else before)
    _edit(tab, None)
