"""Two plans beside each other."""

from collections.abc import Mapping

import streamlit as st

from cvrptw.model import Plan
from cvrptw.ui import maps
from cvrptw.ui.parts import side_by_side
from cvrptw.ui.text import bullets, md


def compare(plans: Mapping[str, Plan], key: str) -> None:
    side_by_side(plans)
    for number, (column, (name, plan)) in enumerate(zip(st.columns(len(plans)), plans.items(), strict=True)):
        with column:
            st.markdown(f"**{md(name)}**")
            maps.plan_map(plan, plan.routes, f"{key} map {number}", height=340)
            st.caption(md(" ".join(plan.day.labels)))
            if plan.violations:
                st.error(bullets([violation.message for violation in plan.violations], 8))
