"""A zone's rules in words."""

from cvrptw.model.zones import Zone
from cvrptw.wording import _, type_name
from cvrptw.wording.figures import short_weekdays


def zone_rules(zone: Zone) -> list[str]:
    rules = [_("open {hours:windows}", hours=zone.hours)] if zone.hours else []
    if zone.closed_to:
        rules.append(_("closed to: {types:list}", types=sorted(map(type_name, zone.closed_to))))
    if zone.days:
        names = short_weekdays()
        rules.append(_("served on {days:list}", days=[names[number] for number in sorted(zone.days)]))
    if zone.parking is not None:
        rules.append(_("parking {parking:duration}", parking=zone.parking))
    if zone.driver:
        rules.append(_("driver: {driver:vehicle}", driver=zone.driver))
    if zone.substitute:
        rules.append(_("substitute: {driver:vehicle}", driver=zone.substitute))
    return rules


def zone_title(zone: Zone) -> str:
    return _("{zone} (made up)", zone=zone.name) if zone.is_made_up else zone.name


def zone_in_words(zone: Zone) -> str:
    return " · ".join([zone_title(zone), *zone_rules(zone)])
