"""The sentence for each kind of fact about area."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "already-preparing-map": N_("A map is already being prepared."),
    "beyond-the-map": Plural(
        "{count:n} place is outside the map of your area, so its times are estimated: {places:few}",
        "{count:n} places are outside the map of your area, so their times are estimated: {places:few}",
    ),
    "cannot-prepare-map": N_("The map could not be prepared: {cause}"),
    "download-broke": N_("The download broke off. Try again."),
    "downloading-map": N_("Downloading: {megabytes:n} MB so far"),
    "drawing-streets": N_("Drawing the streets"),
    "map-server": N_("The map server at {address}"),
    "no-map-yet": N_("Set up the map of your area first."),
    "no-osrm-here": N_(
        "OSRM, which works out road times, is not installed on this computer, so travel times are estimated. "
        "Addresses are still found on the map."
    ),
    "no-osrm-in-folder": N_("OSRM’s programs are not in {folder}."),
    "no-room-for-map": N_("This map needs about {needed:n} MB on the disk, and {free:n} MB are free."),
    "not-a-list-of-maps": N_("{server} gave an answer that is not a list of maps."),
    "not-a-map": N_("this is not an OpenStreetMap extract. Its name should end in .osm.pbf"),
    "preparing-area-roads": N_("Preparing the roads"),
    "preparing-was-ended": N_(
        "The map’s preparation was ended before it finished. If memory ran out, choose a smaller area."
    ),
    "reading-register": N_("Reading the register of house numbers"),
    "starting-on-map": N_("Starting"),
}
