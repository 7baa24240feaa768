"""Sentences about joining several lists into one day."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "another-depot": N_(
        "this list's depot, {other}, is somewhere else; the vehicles start at {depot} unless the fleet says otherwise"
    ),
    "bad-list-option": N_(
        '"{text}" should be a list, an option and its value, as in shop.csv:skip-row=3. The options are {options:list}.'
    ),
    "bad-list-value": N_('In "{text}", the option does not take "{value}".'),
    "instance-among-lists": N_("a benchmark instance is a whole day, and cannot be joined to other lists"),
    "list-twice": N_("this is the same list as {other}, so it was read once"),
    "lists-not-joined": N_(
        "the matrix lacks some places ({missing:few}), and their times cannot be worked out while others have"
        " no position ({unplaced:few}); give these coordinates or addresses, or give a matrix for all the "
        "places"
    ),
    "matrix-is-for": N_("It is for {list}"),
    "matrix-lacks-places": N_(
        "these places are not in it, so their times were worked out from positions: {places:few}"
    ),
    "matrix-of-one-list": N_(
        "the matrix is taken to be for {list}, and not for {others:list}, which it could also fit"
    ),
    "no-list-given": N_("No delivery list was given."),
    "no-such-list": N_('"{name}" is not one of the lists: {lists:list}.'),
    "not-a-list": N_("this is not a delivery list; give it with {flag}"),
    "on-two-lists": N_("these are on {other} too, and are planned twice: {stops:few}"),
    "other-depot-hours": N_(
        "this list gives the depot's hours as {own:window}, but {hours:window} from another list were taken"
    ),
    "rows-of-which-list": N_("With several lists, say whose rows are meant, as in --in-list {list}:skip-row=3."),
    "second-matrix": N_("these travel times are not used, since a day has one matrix and {list} gives it"),
    "stop-of-which-list": N_('"{text}" is on several lists; write one of these: {ids:list}'),
}
