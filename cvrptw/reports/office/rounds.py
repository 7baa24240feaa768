"""How far a plan keeps the drivers' rounds, and what that cost."""

import math

from cvrptw.model import Plan
from cvrptw.model.units import MINUTE
from cvrptw.wording import _


def rounds_kept(plan: Plan) -> str:
    """Write the sentence, or "" if no stop is on a round. The cost is in euros where there are prices."""
    if plan.familiar is None:
        return ""
    # Rounding down never claims every stop while one is off its round.
    share = math.floor(round(plan.familiar * 100, 6)) / 100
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
