"""The paper's published plan beside ours."""

from dataclasses import replace
from functools import cache

import streamlit as st

from cvrptw import check, read_routes
from cvrptw.files.day import read_sample
from cvrptw.files.samples import CASE_STUDY, RECONSTRUCTED
from cvrptw.model import Day, Plan, Stop
from cvrptw.model.units import MINUTE
from cvrptw.ui.widgets.comparison import side_by_side
from cvrptw.wording import N_, _

_CAVEATS = (
    N_(
        "**The travel times are a reconstruction.** Our copy of the paper's table had missing and doubled cells; "
        "23 were repaired, and others may be off by a column. Our figures hold for these times."
    ),
    N_("**The coordinates are illustrative.** The paper gives none; these were fitted to the travel times."),
    N_(
        "**The published plan misses a window.** One of its tables opens customer 28 at 12:00 and another at 10:00. "
        "Waiting until 12:00 makes customer 13 late by 27 minutes."
    ),
)


@cache
def _published() -> Plan:
    day = read_sample(CASE_STUDY)
    return check(day, read_routes(CASE_STUDY.file("published_routes"), day))


def _nameless(day: Day) -> list[Stop]:
    """The sample's made-up names depend on the language that it was opened in."""
    return [replace(stop, name="") for stop in day.stops]


def beside_the_paper(plan: Plan) -> None:
    if RECONSTRUCTED not in plan.day.disclosures:
        return
    published = _published()
    st.subheader(_("Beside the published plan"), anchor=False)
    said = [
        _(
            "The paper's plan drives **{theirs:g} min** and must send out all three vans; "
            "this one drives **{ours} min**.",
            theirs=published.travel / MINUTE,
            ours=round(plan.travel / MINUTE),
        )
    ]
    if _nameless(plan.day) != _nameless(published.day):
        said.append(_("The stops have been edited, so these are not the same day."))
    st.markdown(" ".join(said))
    side_by_side({_("This plan"): plan, _("Published (Casella et al.)"): published})
    st.caption("\n".join(f"- {_(caveat)}" for caveat in _CAVEATS))
