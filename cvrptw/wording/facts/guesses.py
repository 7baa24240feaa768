"""The sentence for each kind of fact about what the reader guessed or left unused."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "add-to-notes": N_("Add it to the driver's notes"),
    "collect-there-first": N_("Collect there, then deliver"),
    "column-ignored": N_('"{header}" left out'),
    "columns-remembered": N_("as you said for an earlier list: {readings:list}"),
    "for-the-whole-row": N_("It is for the whole row"),
    "ignored-as-before": N_('it holds "{example}", but is left out as you said for an earlier list'),
    "most-urgent-is": N_("{text} is the most urgent"),
    "needs-feature": N_('They need a vehicle with "{feature}"'),
    "pickups-unused": N_('it says where to collect, such as "{example}", but no collection is planned there'),
    "read-as-units": N_('its cells, such as "{example}", were read as the units of "{header}"'),
    "sheets-unused": N_('the list was read from the sheet "{sheet}"; not used: {others:quoted}'),
    "swap-with": N_("Swap with: {field:field}"),
    "that-is-right": N_("That is right"),
    "ticks-unused": N_("this column says yes for some stops, but was not used"),
    "units-overruled": N_('it says "{example}", but the unit in the header "{header}" was used'),
    "urgency-assumed": N_("{winner} is taken to be more urgent than {loser}"),
    "which-is-urgent": N_("which is more urgent, {first} or {last}?"),
    "words-unused": N_('this column, with "{example}", was not used'),
}
