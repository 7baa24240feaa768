"""The sentence for each kind of fact about the roads that a van may use."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "closed-by-signs": Plural(
        "{stops:few} is on a street with posted hours, which keep vans out on this day.",
        "{stops:few} are on streets with posted hours, which keep vans out on this day.",
    ),
    "crosses-the-sea": Plural(
        "An estimated leg crosses the sea, so its time may be far too short: {legs:few}.",
        "{count:n} estimated legs cross the sea, so their times may be far too short: {legs:few}.",
    ),
    "map-for-a-car": N_("The map was prepared for a car, so it may take streets that a van cannot."),
    "map-for-another-van": N_("The map was prepared for another size of van, or by an older version of the program."),
    "no-such-van": N_("{figure:g} {unit} cannot be right for a van: give from {least:g} to {most:g} {unit}."),
    "only-by-ferry": Plural(
        "Only a ferry reaches {stops:few}. It is left out until you decide.",
        "Only a ferry reaches {stops:few}. They are left out until you decide.",
    ),
    "planned-by-ferry": N_("The way to {stops:few} is by ferry. The times allow for no timetable, queue or boarding."),
    "posted-hours": Plural(
        "{stops:few} is on a street with posted hours: vans may enter {hours:windows}. The plan does not keep to them "
        "until they are a zone.",
        "{stops:few} are on streets with posted hours: vans may enter {hours:windows}. The plan does not keep to them "
        "until they are a zone.",
    ),
    "sea-leg": N_("{start} → {end} ({km:n} km of sea)"),
}
