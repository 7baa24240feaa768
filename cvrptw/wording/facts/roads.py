"""The sentence for each kind of fact about roads."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "between-lists-by-road": N_("Uploaded travel times cover one list each. Those between lists come from the roads."),
    "between-lists-estimated": N_("Uploaded travel times cover one list each. Those between lists are estimated."),
    "other-depot": N_("its depot, {name}, is not used: the day's is {depot}"),
    "cannot-open-map": N_("the map cannot be opened: {cause}"),
    "cannot-work-out-times": N_(
        "{stop} is not in the travel times, and they cannot be worked out because {lacking}. Upload travel "
        "times that include it."
    ),
    "far-town": N_('{stop} was placed {km:n} km from the depot; check the town in "{address}"'),
    "foreign-answer": N_("{server} gave an answer that is not {program}'s."),
    "geocoder": N_("The geocoder at {address}"),
    "getting-road-times": N_("Getting road times"),
    "lack-coordinates": Plural("{stop} has no coordinates", "{stop} and {more:n} more have no coordinates"),
    "looking-up": N_("Looking up addresses"),
    "no-times-for-stop": N_(
        "{stop} has no travel times: give it coordinates, or an address with the town's full name."
    ),
    "not-a-road-map": N_("OSRM cannot use this as a road map ({detail})"),
    "not-json": N_("{server} gave an answer that is not JSON."),
    "off-the-map": N_(
        "{stop} is {km:n1} km from the nearest road: check its coordinates, whether they are swapped, and "
        "that the road map covers it."
    ),
    "off-the-road": N_("{stop} is {metres:n} m from the nearest road"),
    "osrm-did-not-start": N_("OSRM did not start on this machine."),
    "preparing-roads": N_("Preparing the roads of {map}. This happens once."),
    "road-server": N_("The road server at {address}"),
    "server-error": N_("{server} answered with error {status}."),
    "server-refused": N_("{server} refused: {detail}"),
    "server-silent": N_("{server} did not answer in time."),
    "server-unreachable": N_("{server} cannot be reached."),
}
