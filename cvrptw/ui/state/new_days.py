"""What a new day aims at until the dispatcher says otherwise: the plan that an owner would choose."""

from dataclasses import replace

from cvrptw.model import Day, Objective
from cvrptw.model.units import MINUTE
from cvrptw.store import SavedDay

USUAL_BUFFER = 15 * MINUTE


def owners_aim(day: Day) -> Objective:
    """The lowest cost, or the least working time where there are no prices."""
    used = (each for each in day.fleet if each.count)
    has_prices = any(each.fixed_cost or each.cost_per_hour or (each.cost_per_km and day.knows_metres) for each in used)
    return "cost" if has_prices else "working-time"


def with_owners_defaults(new: SavedDay) -> SavedDay:
    """An aim or a buffer that was chosen on the day whose settings it has taken over stays."""
    settings = new.settings
    day = new.day
    # Days saved before `chosen` was kept tell a choice only by its not being the default.
    keeps_aim = "objective" in settings.chosen or (settings.objective != "travel" and not settings.aim_follows_prices)
    if "buffer" not in settings.chosen and not day.rules.buffer:
        day = replace(day, rules=replace(day.rules, buffer=USUAL_BUFFER))
    return with_aim_up_to_date(replace(new, day=day, settings=replace(settings, aim_follows_prices=not keeps_aim)))


def with_aim_up_to_date(saved: SavedDay) -> SavedDay:
    if not saved.settings.aim_follows_prices:
        return saved
    return replace(saved, settings=replace(saved.settings, objective=owners_aim(saved.day)))
