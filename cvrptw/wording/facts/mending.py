"""The sentence for each kind of fact about mending."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "fleet-columns-unused": N_("these columns of the fleet have figures or times, but were not used: {headers:quoted}"),
    "not-needed": N_("They are not needed"),
    "new-stop-untimed": N_(
        "{stop} is new, and has no travel times. Upload travel times for this list, or set the row aside."
    ),
}
