"""The rules that go beyond capacities, single windows and shifts, and which of them a day uses."""

from enum import Enum

from cvrptw.model.day import Day
from cvrptw.model.facts import Fact


class CourierRule(Enum):
    """A rule beyond capacities, single windows and shifts. Its value is its name in words."""

    SECOND_WINDOW = Fact("rule-second-window")
    FINISH_IN_WINDOW = Fact("rule-finish")
    BREAK = Fact("rule-break")
    TRAFFIC = Fact("rule-traffic")
    MORE_TRIPS = Fact("rule-trips")
    COLLECTIONS = Fact("rule-collections")
    VOLUME = Fact("rule-volume")
    PRIORITY = Fact("rule-priority")
    DUE_DATES = Fact("rule-due")
    NEEDS = Fact("rule-needs")
    PINS = Fact("rule-pins")
    PARKING = Fact("rule-parking")
    ACCESS_HOURS = Fact("rule-access-hours")
    BANS = Fact("rule-bans")
    KILOMETRES = Fact("rule-kilometres")
    OTHER_PLACES = Fact("rule-places")
    PAIRS = Fact("rule-pairs")
    LATE_GOODS = Fact("rule-late-goods")
    MOST_STOPS = Fact("rule-most-stops")
    BUFFER = Fact("rule-buffer")
    LATE_ALLOWED = Fact("rule-late-allowed")
    UNDERWAY = Fact("rule-underway")


def courier_rules(day: Day) -> list[CourierRule]:
    stops = day.stops
    types = [vehicle_type for vehicle_type in day.fleet if vehicle_type.count]
    has_volumes = any(stop.volume for stop in stops) and any(each.volume_capacity is not None for each in types)
    is_used = {
        CourierRule.SECOND_WINDOW: any(len(stop.windows) > 1 for stop in stops),
        CourierRule.FINISH_IN_WINDOW: day.rules.window_rule == "finish",
        CourierRule.BREAK: any(each.rest for each in types),
        CourierRule.TRAFFIC: any(band.factor != 1 for band in day.rules.traffic),
        CourierRule.MORE_TRIPS: any(each.max_trips > 1 for each in types),
        CourierRule.COLLECTIONS: any(stop.kind == "collection" for stop in stops),
        CourierRule.VOLUME: has_volumes,
        CourierRule.PRIORITY: len({stop.priority for stop in stops}) > 1,
        CourierRule.DUE_DATES: len({(each.days_to_due, each.is_overdue) for each in map(day.urgency, stops)}) > 1,
        CourierRule.NEEDS: any(stop.needs for stop in stops),
        CourierRule.PINS: any(stop.vehicle for stop in stops),
        CourierRule.PARKING: any(map(day.parking_for, stops)),
        CourierRule.ACCESS_HOURS: any(map(day.has_access_hours, stops)),
        CourierRule.BANS: any(day.zone_closed_to(stop, each) for stop in stops for each in types if day.zones),
        CourierRule.KILOMETRES: day.has_rules_per_km and day.knows_metres,
        CourierRule.OTHER_PLACES: bool(day.other_bases) or any(each.end_place for each in types),
        CourierRule.PAIRS: bool(day.partners),
        CourierRule.LATE_GOODS: any(stop.goods_ready for stop in stops),
        CourierRule.MOST_STOPS: any(each.max_stops is not None for each in types),
        CourierRule.BUFFER: day.rules.buffer > 0,
        CourierRule.LATE_ALLOWED: day.rules.allows_lateness,
        CourierRule.UNDERWAY: day.progress is not None,
    }
    return [rule for rule in CourierRule if is_used[rule]]
