"""The sentence for each kind of fact about a day under way."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "keeps-collected": N_(
        "{vehicle:Vehicle} does not end at a depot, so the goods collected stay on board ({weight:kg}): {stops:few}."
    ),
    "keeps-undelivered": N_(
        "{vehicle:Vehicle} does not end at a depot, so the goods not delivered stay on board ({weight:kg}): "
        "{stops:few}."
    ),
    "message-no-rescuer": N_("No vehicle is coming yet for the goods of: {stops:list}"),
    "message-rescuer": N_("At {time:clock} {who:list} comes for the goods of: {stops:list}"),
    "lock-gave-way": N_("The route of {vehicle:vehicle} is locked, but after the news it had to change."),
    "stranded": N_(
        "{stop} is on {vehicle:vehicle}, which has broken down, and no other route has room or time to fetch "
        "and deliver it."
    ),
}
