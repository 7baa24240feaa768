"""The one line in which a day's pages speak of the stock."""

import streamlit as st

from cvrptw.dispatch.stock.depot import delivered_on_the_day, owed
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import first_few, md
from cvrptw.wording import _, _n

_MOST_NAMED = 2


def stock_line(tab: Tab) -> None:
    if tab.records.is_past and any(counts := delivered_on_the_day(tab)):
        said = _(
            "Deliveries of this past day: {reported:n} reported, {assumed:n} assumed from the plan.",
            reported=counts.reported,
            assumed=counts.assumed,
        )
        st.caption(said)
    found = owed(tab)
    if not any(found):
        return
    parts = []
    if found.on_the_day:
        names = first_few([stop.label for stop in found.on_the_day], _MOST_NAMED)
        parts.append(md(_("From the depot ({count:n}): {stops}", count=len(found.on_the_day), stops=names)))
    if count := len(found.missing):
        said = _n("{count:n} is due, and not on this list", "{count:n} are due, and not on this list", count)
        parts.append(f":red[**{md(said)}**]")
    if count := len(found.undecided):
        said = _n("{count:n} needs your decision", "{count:n} need your decision", count)
        parts.append(f":orange[{md(said)}]")
    if count := len(found.later):
        parts.append(md(_n("{count:n} is waiting", "{count:n} are waiting", count)))
    why_missing = _(
        "Either another day with this date has them, or this day's travel times lack them. "
        "Upload travel times that include them, or choose another date."
    )
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="stock-line"):
        label = _("At the depot")
        line = f":material/inventory_2: :small[{' · '.join(parts)}]"
        st.markdown(line, width="content", help=why_missing if found.missing else None)
        st.button(f":primary[{label}]", type="tertiary", key="to the depot", on_click=action(tab.go_to, "depot"))


def still_owed(tab: Tab) -> str:
    """Say what a plan's verdict would otherwise hide."""
    found = owed(tab)
    count = len(found.missing) + len(found.undecided)
    return _n("{count:n} more is owed, at the depot.", "{count:n} more are owed, at the depot.", count) if count else ""


def marks(tab: Tab) -> dict[str, str]:
    """Mark the day's stops that came from the stock, by id."""
    due = (each for each in tab.records.consignments.values() if each.is_due)
    return {each.stop.id: f"{each.carried.since:%d/%m}" for each in due if each.carried}
