"""The sentence for each kind of fact about a day under way."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "lock-gave-way": N_("The route of {vehicle:vehicle} is locked, but after the news it had to change."),
    "stranded": N_(
        "{stop} is on {vehicle:vehicle}, which has broken down, and no other route has room or time to fetch "
        "and deliver it."
    ),
}
