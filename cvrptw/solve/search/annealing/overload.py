"""The price of overload, by which the search of a plain day passes through solutions that carry too much.

Where vehicles are nearly full, few moves keep every one within its capacity. No such solution is ever returned.
"""

from typing import NamedTuple

import numpy as np

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import TOO_DEAR
from cvrptw.solve.search.encoding.day import Encoding


class OverloadPrice(NamedTuple):
    """For each unit of weight."""

    now: float
    least: float
    most: float

    def steered(self, share_within_capacity: float) -> "OverloadPrice":
        """The price for the next round: higher if the solution was seldom within capacity, else lower."""
        if share_within_capacity < tuning.WITHIN_CAPACITY_SHARE:
            return self._replace(now=min(self.most, self.now * tuning.OVERLOAD_PRICE_STEP))
        return self._replace(now=max(self.least, self.now / tuning.OVERLOAD_PRICE_STEP))


FORBIDDEN = OverloadPrice(TOO_DEAR, TOO_DEAR, TOO_DEAR)


def first_overload_price(encoding: Encoding, cost: float, neighbour_time: float) -> OverloadPrice:
    """The price at which to begin, given the cost of a solution that serves every stop."""
    instance = encoding.instance
    weight = int(instance.sites["weight"][encoding.members].sum())
    # Where a vehicle outweighs all driving, any overload that saved one would be kept.
    vehicles_outweigh = np.abs(instance.vehicles["fixed"]).max() > tuning.DEAREST_WITH_OVERLOAD * neighbour_time
    is_tiny = len(encoding.members) <= tuning.TINY_DAY
    if not instance.plain or instance.balanced or vehicles_outweigh or is_tiny or weight == 0 or cost <= 0:
        return FORBIDDEN
    price = tuning.FIRST_OVERLOAD_PRICE * cost / weight
    return OverloadPrice(price, price / tuning.OVERLOAD_PRICE_RANGE, price * tuning.OVERLOAD_PRICE_RANGE)
