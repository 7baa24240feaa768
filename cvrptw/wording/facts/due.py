"""Sentences about stops that wait for another day."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "fate-waits": N_("waits for another day"),
    "let-wait": N_("Leave for another day: {stops:few}"),
    "rule-due": N_("due dates"),
    "waits": N_("{stop} waits until {until:day}. It is due by {due:day}."),
}
