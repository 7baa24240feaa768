"""One colour for each vehicle, the same everywhere."""

from itertools import cycle

from cvrptw.model import Plan

# From the colour-blind schemes of Okabe and Ito and of Paul Tol, without those too pale for a map.
_PALETTE = (
    "#0072B2", "#D55E00", "#009E73", "#AA4499", "#B8860B", "#5A4FB5",
    "#3A9BD5", "#882255", "#117733", "#CC6677", "#6B6B6B", "#8A8A22",
)  # fmt: skip
ALARM = "#D7191C"
LATE = "#F08C00"
IN_VAIN = "#5B6670"


def colours(plan: Plan) -> dict[str, str]:
    """Give each vehicle a colour. If there are too few colours, the vehicles in use get theirs first."""
    names = plan.day.vehicles if len(plan.day.vehicles) <= len(_PALETTE) else {**plan.orders, **plan.day.vehicles}
    return dict(zip(names, cycle(_PALETTE), strict=False))
