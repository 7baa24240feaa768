"""Sentences about zones: their files, and what their rules do to a plan."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "made-up-zones": N_("The zones are made up. They are no town's real rules."),
    "rule-access-hours": N_("zones' access hours"),
    "rule-bans": N_("zones closed to some vehicles"),
    "same-zone-name": N_("two zones have the same name"),
    "zone-without-name": N_("a zone needs a name"),
    "zone-spells": N_("{zone} takes one or two spells of access, in order, such as 07:00-09:00, 14:00-16:00"),
    "zone-weekdays": N_("the days of {zone} must be weekdays"),
    "zone-outline": N_(
        "the outline of {zone} needs three corners or more, in degrees of longitude and latitude (WGS 84)"
    ),
    "enters-banned": N_("serves {stop} in {zone}, which is closed to the type {name:type}"),
    "serves-outside-access": N_(
        "serves {stop} from {start:clock} to {end:clock}, but {zone} is open only {hours:windows}"
    ),
    "waits-for-zone": N_("{zone} is not served today. {waits}"),
    "zone-closed-to": N_("{zone} is closed to the type {name:type}"),
    "banned-from-zone": N_("No vehicle that could serve {stop} may go there: {bans:list}."),
    "zone-open": N_("{zone} is open {hours:windows}"),
    "no-access-on-board": N_(
        "{stop} ({windows:windows}) is on board {vehicle:vehicle}, whose route no longer has time for it within the "
        "access hours: {zones:list}."
    ),
    "access-never-fits": N_(
        "{stop} ({windows:windows}) has no time for {service:duration} of service within the access hours: "
        "{zones:list}."
    ),
    "access-out-of-reach": N_(
        "No vehicle can serve {stop} within the access hours and its own working day: {zones:list}."
    ),
    "not-weekdays": N_('"{text}" does not name weekdays. Write them as Wed, Fri or Mon-Fri'),
    "not-access-hours": N_('"{text}" does not give access hours. Write them as 07:00-09:00, 14:00-16:00'),
    "three-spells": N_('"{text}" has more than two spells of access'),
    "not-geojson": N_("this is not GeoJSON with features, or it is damaged"),
    "feature-of-file": N_("{file}, feature {number}"),
    "not-an-outline": N_("this is no outline. A zone is a Polygon or a MultiPolygon, not a point or an open line"),
    "no-zones": N_("there is no zone in it"),
    "zone-columns": N_(
        "a table of zones needs a header with name or towns, and then any of hours, closed_to, days, "
        "driver, substitute and parking_min"
    ),
    "zone-columns-unused": N_(
        "not used: {headers:list}. A zone has name, towns, hours, closed_to, days, driver, substitute and parking_min"
    ),
    "zone-repeated": N_(
        "{zone} is listed before, with other rules. Give it one row, with both spells in one cell, or another name"
    ),
    "zone-town-slip": N_(
        '"{typed}", in the zone {zone}, is no known town, so it holds only addresses that spell it so. Is it {town}?'
    ),
    "zone-town-unknown": N_(
        '"{typed}", in the zone {zone}, is no known town, so it holds only addresses that spell it so.'
    ),
    "zone-type-unknown": N_(
        '{zone} is closed to "{typed}", which is no type of vehicle, so it keeps none out. The types are: {types:list}.'
    ),
    "zone-driver-unknown": N_('{zone} names "{typed}", who is not one of the fleet’s drivers.'),
    "zone-holds-nothing": N_("The zone {zone} has no towns and no outline, and no stop names it."),
    "zone-mirrored": N_(
        "The outline of {zone} holds no stop, but would with its coordinates swapped. GeoJSON has the longitude first."
    ),
    "zone-stops-townless": N_("These stops name no town, so they are in no zone by town: {stops:few}."),
    "zone-stops-unplaced": N_(
        "These stops have no position, or only their town’s centre, so an outline may "
        "miss them or take them in wrongly: {stops:few}."
    ),
    "zone-days-undated": N_("The day has no date, so no stop waits for its zone’s day."),
    "zone-cell-unknown": N_('No zone is called "{typed}", which the list gives for {stops:few}.'),
    "zone-in-and-out": N_("{zone}: out by {closes:clock}, not in before {opens:clock}"),
    "zone-out-by": N_("{zone}: out by {closes:clock}"),
    "zone-not-before": N_("{zone}: not in before {opens:clock}"),
    "door-hours-missed": N_(
        "the list wants {stop} {windows:windows}, but its remembered hours are {hours:windows}. They never "
        "meet, so the list’s window is used: check with the customer"
    ),
}
