"""Where a plan has little time to spare."""

from functools import lru_cache

import pandas as pd
import streamlit as st

from cvrptw.model import Plan
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.tight_spots import lateness_facts
from cvrptw.ui.widgets.text import md, stop_name

_lateness_facts = lru_cache(maxsize=1)(lateness_facts)


def tight_spots(plan: Plan) -> None:
    if not plan.routes:
        return
    st.subheader("Tight spots", anchor=False)
    st.markdown(md("\n".join(map(str, _lateness_facts(plan)))))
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
