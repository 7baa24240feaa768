"""The sentence for each kind of fact about addresses."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "about-an-address": N_('{stop}, "{address}": {doubt}'),
    "cannot-read-register": N_("the register cannot be read: {cause}"),
    "index-unusable": N_("the index of streets cannot be used ({detail})"),
    "indexing-streets": N_("Indexing streets and house numbers"),
    "map-without-streets": N_("this map has no streets"),
    "not-a-register": N_("this is not ANNCSU's file of house numbers: it lacks {columns:list}"),
    "not-an-extract": N_("this is not a whole OpenStreetMap extract ({detail})"),
    "register-off-the-map": N_(
        "none of its house numbers has coordinates on this map. Many towns give none to the register."
    ),
    "several-streets": N_("More than one street fits. Taken for {name}."),
    "street-absent": N_("The street was not found on the map, so it is at the centre of {name}."),
    "street-positions": Plural(
        "{count:n} place is on its street, but not at its door.",
        "{count:n} places are on their streets, but not at their doors.",
    ),
    "street-respelt": N_("Taken for {name}, which is spelt otherwise."),
    "town-guessed": N_("The town is not clear. Taken for {name}."),
}
