"""How far a plan keeps the drivers' rounds, and what that cost."""

import math

from cvrptw.model import Plan
from cvrptw.model.units import MINUTE
from cvrptw.wording import _, _n

_NEARLY_ALL = 0.9


def rounds_kept(plan: Plan) -> str:
    """Write the sentence, or "" if no stop is on a round. The cost is in euros where there are prices."""
    if plan.familiar is None:
        return ""
    said = _share_and_cost(plan, plan.familiar)
    count, total = len(plan.on_a_round), len(plan.served)
    if count >= _NEARLY_ALL * total:
        return said
    counted = _n(
        "That counts only the {count:n} stop in {total:n} that has one.",
        "That counts only the {count:n} stops in {total:n} that have one.",
        count,
        total=total,
    )
    return f"{said} {counted}"


def _share_and_cost(plan: Plan, familiar: float) -> str:
    # Rounding down never claims every stop while one is off its round.
    share = math.floor(round(familiar * 100, 6)) / 100
    if not plan.baseline:
        return _("{share:percent} of stops with their usual driver.", share=share)
    if (cents := round(plan.cost - plan.baseline.cost)) > 0:
        return _("{share:percent} of stops with their usual driver, for {extra:money} more.", share=share, extra=cents)
    if (driving := plan.travel - plan.baseline.travel) >= MINUTE:
        return _(
            "{share:percent} of stops with their usual driver, for {extra:duration} more driving.",
            share=share,
            extra=driving,
        )
    return _("{share:percent} of stops with their usual driver, at no extra cost.", share=share)
