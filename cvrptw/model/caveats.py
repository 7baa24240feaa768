"""What must be said beside a day's figures: that they are estimated, made up, incomplete or padded."""

from typing import TYPE_CHECKING

from cvrptw.model.facts import Fact

if TYPE_CHECKING:
    from cvrptw.model.day import Day


def all_caveats(day: "Day") -> tuple[Fact, ...]:
    facts = [*day.disclosures, *estimate_caveats(day)]
    if any(place.position and place.position.accuracy == "illustrative" for place in day.places):
        facts.append(Fact("illustrative"))
    if any(zone.is_made_up for zone in day.zones):
        facts.append(Fact("made-up-zones"))
    if owed := [row.label for row in day.left_out if row.is_owed]:
        facts.append(Fact("rows-owed", count=len(owed), rows=owed))
    if day.progress:
        facts.append(Fact("replanned", time=day.progress.now))
    if day.rules.margin_percent:
        facts.append(Fact("margin", percent=day.rules.margin_percent))
    return tuple(facts)


def estimate_caveats(day: "Day") -> list[Fact]:
    facts = [Fact("from-distances", speed=speed) for speed in day.legs.speeds_kmh]
    detour = day.estimate.detour
    speed = day.estimate.speed_kmh
    if len(day.estimated) == len(day.places):
        facts.append(Fact("all-estimated", detour=detour, speed=speed))
    elif day.estimated:
        facts.append(Fact("some-estimated", count=len(day.estimated), detour=detour, speed=speed))
    if day.has_rules_per_km and day.metres_note:
        facts.append(day.metres_note)
    if across := day.by_ferry - day.awaiting_ferry:
        facts.append(Fact("planned-by-ferry", stops=[place.label for place in day.places if place.id in across]))
    accuracies = [place.position.accuracy for place in day.places if place.position]
    if approximate := accuracies.count("approximate"):
        facts.append(Fact("approximate-positions", count=approximate))
    if on_the_street := accuracies.count("street"):
        facts.append(Fact("street-positions", count=on_the_street))
    return facts
