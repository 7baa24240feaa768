"""Facts and figures as sentences, in English or in Italian."""

from cvrptw.wording.catalogue import LANGUAGES, N_, Language, language, speaking
from cvrptw.wording.facts import say
from cvrptw.wording.figures import (
    cubic_metres,
    date_and_time,
    duration,
    kilograms,
    kilometres,
    long_date,
    money,
    number,
    plain_number,
    signed_duration,
    signed_money,
)
from cvrptw.wording.templates import _, _n, _p, capitalised, type_name, vehicle_name, vehicles_of_type

__all__ = [
    "LANGUAGES", "N_", "Language", "_", "_n", "_p", "capitalised", "cubic_metres", "date_and_time", "duration",
    "kilograms", "kilometres", "language", "long_date", "money", "number", "plain_number", "say", "signed_duration",
    "signed_money", "speaking", "type_name", "vehicle_name", "vehicles_of_type",
]  # fmt: skip
