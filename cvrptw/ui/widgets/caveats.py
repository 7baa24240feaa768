"""What is made up, estimated or missing, as one badge that names it and opens to the full sentences."""

from collections.abc import Sequence

import streamlit as st

from cvrptw.model import Fact
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import N_, _

_ESTIMATED = N_("Estimated times")
_ROUGH = N_("Rough positions")
_SHORT_NAMES = {
    "made-up": N_("Made-up day"),
    "all-estimated": _ESTIMATED,
    "from-distances": _ESTIMATED,
    "some-estimated": N_("Some times estimated"),
    "between-lists-estimated": N_("Some times estimated"),
    "planned-by-ferry": N_("Ferry"),
    "reconstructed": N_("Reconstructed times"),
    "illustrative": N_("Illustrative map"),
    "scaled-demand": N_("Scaled loads"),
    "rows-owed": N_("Rows not planned"),
    "estimated-kilometres": N_("Estimated km"),
    "approximate-positions": _ROUGH,
    "street-positions": _ROUGH,
    "margin": N_("Safety margin"),
    "replanned": N_("Re-planned"),
}
"""By the kind of fact. The badge names the first that apply, so made-up data and estimated times always show."""
_MOST_NAMED = 2
_WIDTH = 440


def badge_text(facts: Sequence[Fact]) -> str:
    kinds = {fact.kind for fact in facts}
    names = list(dict.fromkeys(_(name) for kind, name in _SHORT_NAMES.items() if kind in kinds))
    if kinds - _SHORT_NAMES.keys():
        names.append(_("Caveats"))
    more = len(names) - _MOST_NAMED
    return " · ".join(names[:_MOST_NAMED]) + (f" +{more}" if more > 0 else "")


def caveats_badge(facts: Sequence[Fact], key: str = "day") -> None:
    if facts:
        label = f":orange-badge[{md(badge_text(facts))}]"
        with st.popover(label, type="tertiary", key=f"caveats-{key}"), st.container(width=_WIDTH):
            st.markdown(bullets(list(map(str, facts))))
