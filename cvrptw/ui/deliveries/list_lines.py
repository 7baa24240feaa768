"""One line for each of the day's lists."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cvrptw.dispatch.lists import day_lists, uploading
from cvrptw.dispatch.lists.destinations import replacing
from cvrptw.dispatch.plans import solving
from cvrptw.records.lists import SenderList
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, bound, widget_key
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n, figures

_BOX_WIDTH = 380


def list_lines(tab: Tab) -> None:
    with st.container(gap=None, key="lists"):
        for sent in tab.records.lists_in_force:
            _list_line(tab, sent)
    _late_lists(tab)


def _list_line(tab: Tab, sent: SenderList) -> None:
    count, weight, cash = day_lists.totals(tab.records, sent)
    parts = [_n("{count:n} consignment", "{count:n} consignments", count)]
    parts += [figures.kilograms(weight)] if weight else []
    parts += [figures.money(cash)] if cash else []
    with st.container(horizontal=True, vertical_alignment="center", key=f"list-{sent.id}"):
        st.markdown(f"**{md(sent.sender)}** · {md(' · '.join(parts))}", width="content")
        with _box(_("Replace"), f"replace {sent.id}"):
            take = partial(uploading.take_list_to, tab, replacing(tab, sent))
            file_box(md(_("New version from {sender}", sender=sent.sender)), f"version of {sent.id}", take)
            if sent.file:
                st.caption(md(_("It replaces {file}. Your edits are kept.", file=sent.file.name)))
        with _box(_("Rename"), f"rename {sent.id}"):
            rename = bound(f"sender of {sent.id}", partial(day_lists.rename, tab, sent.id), redraws=True)
            st.text_input(_("Sender's name"), sent.sender, max_chars=day_lists.LONGEST_NAME, **rename)
        label = _("Remove")
        remove = action(day_lists.remove, tab, sent.id)
        st.button(f":primary[{label}]", key=f"remove {sent.id}", type="tertiary", on_click=remove)


def _box(label: str, key: str) -> DeltaGenerator:
    return st.popover(f":primary[{label}]", type="tertiary", key=widget_key(key)).container(width=_BOX_WIDTH)


def _late_lists(tab: Tab) -> None:
    if not (late := [sent.sender for sent in day_lists.late_lists(tab)]) or solving.running_job(tab):
        return
    replan = action(partial(tab.solve, from_now=True))
    line = st.container(horizontal=True, vertical_alignment="center")
    if tab.live_plan:
        line.text(_("Came after the vehicles left: {senders:list}.", senders=late))
        line.button(_("Re-plan with the new stops"), on_click=replan)
        return
    line.text(_("Came after the plan was made: {senders:list}.", senders=late))
    if (departure := day_lists.departure_gone_by(tab)) is not None:
        line.text(_("The first departure was at {time:clock}.", time=departure))
        line.button(_("Re-plan with the new stops"), type="primary", on_click=replan)
        line = st.container(horizontal=True, vertical_alignment="center")
        line.text(_("If nobody has left yet:"))
    line.button(_("Fit into the routes as they are"), on_click=action(_fit_in, tab))
    line.button(_("Plan afresh"), on_click=action(tab.solve))


def _fit_in(tab: Tab) -> None:
    tab.require_saved_edits()
    day_lists.fit_into_the_routes(tab)
    tab.go_to("plan")
