"""The prices that steer the search: every objective in seconds of driving, so that one temperature suits all."""

import numpy as np

from cvrptw.model.units import NO_ROAD
from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import Instance
from cvrptw.solve.search.encoding import Encoding


def mean_neighbour_time(encoding: Encoding) -> float:
    """The mean drive from a stop to its nearest neighbours, in seconds."""
    instance = encoding.instance
    members = encoding.members
    neighbours = instance.nearest[members, 1 : 1 + tuning.NEIGHBOURS_AVERAGED]
    times = instance.travel[members[:, None], neighbours]
    if len(members) <= tuning.TINY_DAY:
        times = np.append(times, instance.travel[0, members])
    times = times[(times > 0) & (times < NO_ROAD)]
    return float(times.mean()) if times.size else tuning.DEFAULT_NEIGHBOUR_TIME


def set_prices(instance: Instance, neighbour_time: float) -> float:
    """Fill in each vehicle's `fixed` and `rate` from its true ones, and return the price of a second of driving."""
    fleet = instance.vehicles
    vehicle_price = tuning.VEHICLE_PRICE * neighbour_time
    travel_price = 1.0
    if fleet["true_rate"].any():
        unit = fleet["true_rate"].mean()
        fleet["rate"] = fleet["true_rate"] / unit
        fleet["fixed"] = fleet["true_fixed"] / unit
        travel_price = tuning.TIE_BREAK_TRAVEL_PRICE
    elif fleet["true_fixed"].any():
        fleet["fixed"] = vehicle_price * fleet["true_fixed"] / fleet["true_fixed"].mean()
    if instance.use_all:
        fleet["fixed"] -= tuning.USE_ALL_REWARD * max(vehicle_price, fleet["fixed"].max())
    return travel_price
