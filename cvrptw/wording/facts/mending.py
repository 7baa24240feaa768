"""The sentence for each kind of fact about mending."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "fleet-columns-unused": N_("these columns of the fleet have figures or times, but were not used: {headers:quoted}"),
    "not-needed": N_("They are not needed"),
    "times-first": N_("Upload the travel times first, so that none has to be estimated."),
}
