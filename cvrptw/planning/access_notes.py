"""What a driver must know of a zone's hours."""

from cvrptw.model import Day, Fact, Visit
from cvrptw.model.units import END_OF_TIME


def access_facts(day: Day, visit: Visit) -> list[Fact]:
    """Say by when to be out of each of the stop's zones and, to a driver who would be early, when it opens."""
    facts = []
    for zone in day.zones_of(visit.stop) if visit.is_served else ():
        opens, closes = day.spell_at(zone, visit.start)
        if closes < END_OF_TIME and visit.arrive < opens:
            facts.append(Fact("zone-in-and-out", zone=zone.name, opens=opens, closes=closes))
        elif closes < END_OF_TIME:
            facts.append(Fact("zone-out-by", zone=zone.name, closes=closes))
        elif opens:
            facts.append(Fact("zone-not-before", zone=zone.name, opens=opens))
    return facts
