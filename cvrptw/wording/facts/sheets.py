"""The sentence for each kind of fact about sheets."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "distances-in-metres": N_(
        "a typical distance is {typical:n}, too long for kilometres, so they were read as metres"
    ),
    "distances-not-times": N_('it says "{text}", so these look like distances and not travel times'),
    "estimate-at-speed": N_("Estimate times at {speed} km/h"),
    "flawed-xls": N_(
        "the file is slightly damaged, so its hidden rows were read and any #N/A was taken for a blank; save "
        "it again as XLSX"
    ),
    "from-distances": N_("Travel times are estimated from the uploaded distances, at {speed:g} km/h."),
    "labels-only-count": N_(
        'the labels ("{first}" to "{last}") are not the ids in {list}, so they were taken to count its rows in order'
    ),
    "leg-is-an-error": N_(
        'the formula gives the error "{text}"; mend it, or leave the cell blank where there is no road'
    ),
    "legs-uncalculated": N_(
        "formulas were saved without their values; open the file in Excel or LibreOffice and save it again"
    ),
    "minutes-after-all": N_("These are minutes after all"),
    "not-a-speed": N_('The speed for a matrix of distances is in km/h, such as 35, not "{text}".'),
    "speed-unused": N_("it holds times, so the speed of {speed:g} km/h was not used"),
}
