"""The prices that steer the search: every objective in seconds of driving, so that one temperature suits all."""

import numpy as np

from cvrptw.model.units import NO_ROAD
from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import Array, RoundSettings
from cvrptw.solve.search.encoding.day import Encoding


def _neighbours(encoding: Encoding) -> Array:
    return encoding.instance.nearest[encoding.members, 1 : 1 + tuning.NEIGHBOURS_AVERAGED]


def mean_neighbour_time(encoding: Encoding) -> float:
    """The mean drive from a stop to its nearest neighbours, in seconds."""
    instance = encoding.instance
    members = encoding.members
    times = instance.travel[members[:, None], _neighbours(encoding)]
    if len(members) <= tuning.TINY_DAY:
        times = np.append(times, instance.sites["outward"][members])
    times = times[(times > 0) & (times < NO_ROAD)]
    return float(times.mean()) if times.size else tuning.DEFAULT_NEIGHBOUR_TIME


def set_prices(encoding: Encoding, neighbour_time: float) -> float:
    """Fill in each vehicle's prices from its true ones, and return the price of a second of driving."""
    instance = encoding.instance
    fleet = instance.vehicles
    vehicle_price = tuning.VEHICLE_PRICE * neighbour_time
    travel_price = 1.0
    fleet["fixed"] = 0
    if unit := (fleet["true_rate"] + fleet["true_metre_rate"] * _metres_per_second(encoding)).mean():
        fleet["rate"] = fleet["true_rate"] / unit
        fleet["metre_rate"] = fleet["true_metre_rate"] / unit
        fleet["fixed"] = fleet["true_fixed"] / unit
        travel_price = tuning.TIE_BREAK_TRAVEL_PRICE
    elif fleet["true_fixed"].any():
        fleet["fixed"] = vehicle_price * fleet["true_fixed"] / fleet["true_fixed"].mean()
    if instance.use_all:
        fleet["fixed"] -= tuning.USE_ALL_REWARD * max(vehicle_price, fleet["fixed"].max())
    return travel_price


def driving_prices(encoding: Encoding, travel_price: float, with_work: bool) -> Array:
    """About what a second of driving costs in each vehicle, with its metres."""
    fleet = encoding.instance.vehicles
    return travel_price + with_work * fleet["rate"] + fleet["metre_rate"] * _metres_per_second(encoding)


def _metres_per_second(encoding: Encoding) -> float:
    """The metres between neighbours, for each second of the drive."""
    instance = encoding.instance
    if not instance.measured:
        return 0.0
    legs = encoding.members[:, None], np.insert(_neighbours(encoding), 0, 0, axis=1)
    has_road = instance.travel[legs] < NO_ROAD
    return float((1 + instance.metres[legs][has_road].sum()) / (1 + instance.travel[legs][has_road].sum()))


def with_leeway_prices(settings: RoundSettings, encoding: Encoding, cooled: float) -> RoundSettings:
    """Buffer and lateness are cheap at first, so that the search can pass through them, and outweigh all in the end."""
    price = tuning.FIRST_LEEWAY_PRICE * (tuning.LAST_LEEWAY_PRICE / tuning.FIRST_LEEWAY_PRICE) ** cooled
    scale = 1 + float(np.abs(encoding.instance.vehicles["fixed"]).max()) / tuning.FIXED_PRICE_PER_LEEWAY
    late_price = price**2 if encoding.task.day.rules.buffer else price
    return settings._replace(tight_price=scale * price, late_price=scale * late_price)
