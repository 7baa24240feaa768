"""Sentences about the rows and cells of a list, and its date."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "count-only-items": N_("Count only the items"),
    "date-ambiguous": N_('the list says "{text}", which may be more than one day, so the day is dated {date:day}'),
    "date-far": N_('the list says "{text}", which is weeks away, so the day is dated {date:day}'),
    "date-past": N_('the list says "{text}", which is past, so the day is dated {date:day}. Is it the right list?'),
    "date-taken": N_('the list says "{text}", so the day is dated {date:day}'),
    "deliver-on": N_("Deliver on {date:day}"),
    "fetched-by-customer": N_('the customer may fetch these ("{text}"), but they were planned: {rows:few}'),
    "hour-as": N_('"{text}" as {time:clock}'),
    "hour-past-24": N_('"{text}" has an hour past 24; write the small hours of the next day as 25:00'),
    "hours-before-dawn": N_("They are before dawn"),
    "huge-cell": N_('the cell that begins "{start}" is longer than any table needs; shorten it'),
    "it-is-a-customer": N_("It is a customer"),
    "marked-as": N_('these are marked "{text}", but were planned: {rows:few}'),
    "named-like-depot": N_('"{name}" is named like a depot and has no load, so it is taken as the depot'),
    "not-a-date": N_('"{text}" is not a date; write it as 28/12/2026'),
    "planned-as-a-stop": N_('"{name}" has no load and is planned as a stop; the depot stays {depot}'),
    "read-as-afternoon": N_("some hours were read as the afternoon's: {readings:few}"),
    "set-night-rows-aside": N_("Set aside the rows with night hours: {rows:few}"),
    "struck-rows": N_("these are struck through, but were planned: {rows:few}"),
    "text-cut": N_("this text of {length:n} letters was cut to {limit:n}"),
    "total-differs": N_(
        'order {order} has "{text}" in its own row, which is more than its items add up to and was taken as its total'
    ),
    "total-is-an-item": N_(
        'order {order} has "{text}" in its own row, which is too little for a total and was added to its items'
    ),
}
