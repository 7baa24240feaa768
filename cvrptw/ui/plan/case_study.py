"""The paper's published plan beside ours."""

from functools import cache

import streamlit as st

from cvrptw import check, read_routes
from cvrptw.files.day import read_sample
from cvrptw.files.samples import CASE_STUDY, RECONSTRUCTED
from cvrptw.model import Plan
from cvrptw.model.units import MINUTE
from cvrptw.ui.widgets.comparison import side_by_side

_CAVEATS = """
- **The travel times are a reconstruction.** Our copy of the paper's table had missing and doubled cells;
  23 were repaired, and others may be off by a column. Our figures hold for these times.
- **The coordinates are illustrative.** The paper gives none; these were fitted to the travel times.
- **The published plan misses a window.** One of its tables opens customer 28 at 12:00 and another at 10:00.
  Waiting until 12:00 makes customer 13 late by 27 minutes.
"""


@cache
def _published() -> Plan:
    day = read_sample(CASE_STUDY)
    return check(day, read_routes(CASE_STUDY.file("published_routes"), day))


def beside_the_paper(plan: Plan) -> None:
    if RECONSTRUCTED not in plan.day.disclosures:
        return
    published = _published()
    st.subheader("Beside the published plan", anchor=False)
    edited = (
        "" if plan.day.stops == published.day.stops else " The stops have been edited, so these are not the same day."
    )
    st.markdown(
        f"The paper's plan drives **{published.travel / MINUTE:g} min** and must send out all three vans; "
        f"this one drives **{plan.travel / MINUTE:.0f} min**.{edited}"
    )
    side_by_side({"This plan": plan, "Published (Casella et al.)": published})
    st.caption(_CAVEATS)
