"""The sentence for each kind of fact about what is typed into the dashboard's tables."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "both-coordinates": N_("give both coordinates, or neither"),
    "half-a-band": N_("it needs both times and a factor"),
    "id-taken": N_('the id "{id}" is already used'),
    "in-column": N_("column {column:label}: {cause}"),
    "in-stop-row": N_("Row {row} ({stop}), {cause}"),
    "in-traffic-row": N_("Traffic, row {row}, {cause}"),
    "morning-or-afternoon": N_(
        "the depot is not yet open at that time; write {afternoon:clock} for the afternoon, or "
        "{morning:clock} for the morning"
    ),
    "no-such-vehicle": N_('"{text}" is not in the fleet'),
    "windows-overlap": N_("the second window must open after the first has closed"),
}
