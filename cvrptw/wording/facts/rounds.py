"""The sentence for each kind of fact about rounds and past visits."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "rounds-rule": N_('Rounds are "off", "loose" or "firm".'),
    "rounds-left-out": N_(
        "The {engine} engine chooses routes without the rounds. Each route then goes to the driver who knows it best."
    ),
    "history-columns": N_(
        "a history needs columns for the date, the driver, and the place: lat and lon, an address or an id."
    ),
    "visit-without-date": N_("the visit has no date."),
    "visit-without-driver": N_("the visit has no driver."),
    "table-too-long": N_("there are more than {rows:n} rows. Keep only the most recent."),
    "history-empty": N_("there is no visit before the delivery date, so it says nothing about rounds."),
    "history-of-other-drivers": N_(
        "none of its drivers ({drivers:few}) is in today's fleet, so it says nothing about rounds. Name them "
        "in the fleet's driver column."
    ),
    "history-of-other-places": N_("none of its visits is at or near today's stops, so it says nothing about rounds."),
}
