"""Two plans beside each other."""

from collections.abc import Mapping

import pandas as pd
import streamlit as st

from cvrptw.model import Plan
from cvrptw.reports import summary
from cvrptw.ui.widgets import maps
from cvrptw.ui.widgets.table import table
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import _


def compare(plans: Mapping[str, Plan], key: str) -> None:
    side_by_side(plans)
    for number, (column, (name, plan)) in enumerate(zip(st.columns(len(plans)), plans.items(), strict=True)):
        with column:
            st.markdown(f"**{md(name)}**")
            maps.plan_map(plan, plan.routes, f"{key} map {number}", height=340)
            st.caption(md(" ".join(plan.day.labels)))
            if plan.violations:
                st.error(bullets([violation.message for violation in plan.violations], 8))


def side_by_side(plans: Mapping[str, Plan]) -> None:
    rows = [
        {_("Plan"): name, **summary.totals(plan), _("Rules broken"): len(plan.violations)}
        for name, plan in plans.items()
    ]
    table(pd.DataFrame(rows))
