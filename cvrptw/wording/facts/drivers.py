"""The sentence for each kind of fact about drivers."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "spare-drivers": N_("there are more drivers than vehicles. Without one: {names:list}.")
}
