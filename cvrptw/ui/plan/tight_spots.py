"""Where a plan has little time to spare."""

import pandas as pd
import streamlit as st

from cvrptw.caches import erasable_cache
from cvrptw.model import Plan
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.tight_spots import lateness_facts
from cvrptw.reports.route_words import late_note
from cvrptw.reports.sheets.route_sheets import heading
from cvrptw.reports.stop_details import window_words
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import md, stop_name
from cvrptw.wording import _, _p, vehicle_name

_lateness_facts = erasable_cache(1)(lateness_facts)


def tight_spots(plan: Plan) -> None:
    if not plan.routes:
        return
    st.subheader(_("Tight spots"), anchor=False)
    st.markdown(md("\n".join(map(str, _lateness_facts(plan)))))
    box = st.expander(_("How much delay each stop can absorb"), key=lasting_key("slack"), on_change="rerun")
    if box.open:
        visits = [(route, visit) for route in plan.routes for visit in route.stops]
        rows = [
            {
                heading("slack_min"): visit.slip // MINUTE,
                _("Stop"): stop_name(plan.day, visit.stop.id),
                _("Vehicle"): vehicle_name(route.vehicle.name),
                _p("printed sheet", "Time"): clock(visit.start),
                _("Window"): f"{window_words(plan.day, visit.stop)} {late_note(route, visit)}".rstrip(),
            }
            for route, visit in sorted(visits, key=lambda pair: pair[1].slip)
        ]
        box.caption(_("How long after its time a stop can be served, with it and the rest of its route still on time."))
        box.dataframe(pd.DataFrame(rows), hide_index=True)
