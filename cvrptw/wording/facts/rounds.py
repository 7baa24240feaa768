"""The sentence for each kind of fact about rounds and past visits."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {"rounds-rule": N_('Rounds are "off", "loose" or "firm".')}
