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
    "access-never-fits": N_(
        "{stop} ({windows:windows}) has no time for {service:duration} of service within the access hours: {zones:list}."
    ),
    "access-out-of-reach": N_(
        "No vehicle can serve {stop} within the access hours and its own working day: {zones:list}."
    ),
}
