from dataclasses import replace

from cvrptw import check
from cvrptw.model import Position
from cvrptw.planning.driver_message import driver_message
from tests.days import day_of, stop


def test_a_stop_with_only_coordinates_is_linked_and_one_at_a_house_is_not():
    at = Position(40.75, 14.5)
    day = day_of(replace(stop("A"), position=at), replace(stop("B"), position=at, address="Via Roma 1, Pompei"))
    vehicle = next(iter(day.vehicles))
    plan = check(day, {vehicle: ["A", "B"]})
    message = str(driver_message(plan, vehicle, plan.routes[0]))
    assert message.count("query=40.750000%2C14.500000") == 1 and "B, Via Roma 1, Pompei" in message
