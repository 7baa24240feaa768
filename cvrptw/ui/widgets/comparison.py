"""Two plans beside each other."""

from collections.abc import Mapping

import pandas as pd
import streamlit as st

from cvrptw.model import Plan
from cvrptw.reports.labels import objective_labels
from cvrptw.reports.office import summary
from cvrptw.ui.widgets import maps
from cvrptw.ui.widgets.caveats import caveats_badge
from cvrptw.ui.widgets.table import table
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import _


def compare(plans: Mapping[str, Plan], key: str) -> None:
    side_by_side(plans)
    for number, (column, (name, plan)) in enumerate(zip(st.columns(len(plans)), plans.items(), strict=True)):
        with column:
            st.markdown(f"**{md(name)}**")
            maps.plan_map(plan, f"{key} map {number}", height=340)
            caveats_badge(plan.day.label_facts, f"{key}-{number}")
            for label in objective_labels(plan):
                st.caption(md(label))
            if plan.violations:
                st.error(bullets([violation.message for violation in plan.violations], 8))


def side_by_side(plans: Mapping[str, Plan]) -> None:
    rows = [
        {_("Plan"): name, **totals, _("Rules broken"): len(plan.violations)}
        for (name, plan), totals in zip(plans.items(), summary.totals(list(plans.values())), strict=True)
    ]
    table(pd.DataFrame(rows))
