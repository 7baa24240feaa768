"""What a plan leaves out, what would mend that, and where it is tight."""

from functools import lru_cache, partial

import pandas as pd
import streamlit as st

from cvrptw.model import Plan, Unserved
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.remedies import Remedy, remedies
from cvrptw.planning.tight_spots import late_in_words
from cvrptw.ui.desk import Desk
from cvrptw.ui.parts import stop_name
from cvrptw.ui.text import md

_SHOWN_AT_ONCE = 4


def unserved(desk: Desk, plan: Plan) -> None:
    if not plan.unserved:
        return
    entries = {entry.stop.id: entry for entry in plan.unserved}
    with st.container(border=True):
        for entry in plan.unserved[:_SHOWN_AT_ONCE]:
            _with_remedies(desk, plan, entry)
        if others := list(entries)[_SHOWN_AT_ONCE:]:
            label = f"{len(others):,} more not served: choose one to see why, and what would help"
            if chosen := st.selectbox(label, others, None, partial(stop_name, plan.day)):
                _with_remedies(desk, plan, entries[chosen])


def _with_remedies(desk: Desk, plan: Plan, entry: Unserved) -> None:
    def apply(remedy: Remedy) -> None:
        desk.adopt(remedy.applied(plan), "edited")
        desk.tell(f"{remedy.message}: done. {entry.stop.label} is now on {remedy.slot.vehicle.name}.")

    if desk.notes.get("remedies", [None])[0] is not plan:
        desk.notes["remedies"] = plan, {}
    known = desk.notes["remedies"][1]
    if desk.current_plan is plan and entry.stop.id not in known:
        known[entry.stop.id] = remedies(plan, entry.stop)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f":red[**✕**] {md(entry.message)}", width=520)
        for number, remedy in enumerate(known[entry.stop.id] if desk.current_plan is plan else ()):
            st.button(md(remedy.message), key=f"remedy {entry.stop.id} {number}", on_click=desk.action(apply, remedy))


_late_in_words = lru_cache(maxsize=1)(late_in_words)


def tight_spots(plan: Plan) -> None:
    if not plan.routes:
        return
    st.subheader("Tight spots", anchor=False)
    st.markdown(md("\n".join(_late_in_words(plan))))
    box = st.expander("How much delay each stop can absorb", key="slack", on_change="rerun")
    if box.open:
        rows = [
            {
                "Can slip (min)": visit.slack // MINUTE,
                "Stop": stop_name(plan.day, visit.stop.id),
                "Vehicle": route.vehicle.name,
                "Arrives": clock(visit.arrive),
                "Window": visit.stop.opening_hours,
            }
            for route in plan.routes
            for visit in route.stops
        ]
        box.caption("The delay in reaching a stop that still keeps it, and the rest of its route, on time.")
        box.dataframe(pd.DataFrame(rows).sort_values("Can slip (min)", kind="stable"), hide_index=True)
