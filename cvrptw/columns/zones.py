"""The fields of a zone: the columns of a table of zones, and the properties of a GeoJSON feature."""

from cvrptw.columns.field import Field, by_name
from cvrptw.columns.units import MINUTES
from cvrptw.wording import N_

ZONE_FIELDS = by_name(
    Field("name", "text", N_("Zone"), "name, zone, zona, nome, nome zona, zone name, denominazione, area, ztl, title"),
    Field(
        "towns",
        "text",
        N_("Towns"),
        "towns, town, comuni, comune, citta, localita, paesi, paese, cities, city, municipalities, municipality",
    ),
    Field(
        "hours",
        "times",
        N_("Access hours"),
        "hours, access hours, access, orario, orari, ore, accesso, orario accesso, orario di accesso, orari accesso, "
        "orari di accesso, ore di accesso, fascia, fasce, fascia oraria, fasce orarie, fasce di accesso, open, "
        "opening hours, apertura, carico e scarico, carico scarico, orario carico scarico, orario carico e scarico",
    ),
    Field("opens", "time", N_("From"), "from, dalle, dalle ore, da, inizio, start, opens, apre"),
    Field("closes", "time", N_("To"), "to, alle, alle ore, a, fine, end, until, closes, chiude"),
    Field(
        "closed_to",
        "text",
        N_("Closed to"),
        "closed to, banned, banned types, banned vehicles, not for, vietato a, vietata a, vietato ai, vietata ai, "
        "vietato, vietata, vietati, chiuso a, chiusa a, chiuso ai, chiusa ai, mezzi vietati, veicoli vietati, "
        "tipi vietati, mezzi esclusi, veicoli esclusi, esclusi, divieto, divieti",
    ),
    Field(
        "days",
        "text",
        N_("Service days"),
        "days, service days, weekdays, delivery days, day, giorni, giorno, giorni di servizio, giorni servizio, "
        "giorni di consegna, giorni consegna, giorni della settimana, gg",
    ),
    Field(
        "driver",
        "text",
        N_("Usual driver"),
        "driver, usual driver, autista, autista abituale, autista di zona, conducente, titolare, padroncino",
    ),
    Field(
        "substitute",
        "text",
        N_("Substitute"),
        "substitute, substitute driver, stand in, backup, sostituto, autista sostituto, riserva, supplente",
    ),
    Field(
        "parking_min",
        "length",
        N_("Parking"),
        "parking, parking time, parcheggio, tempo di parcheggio, tempo parcheggio, sosta, tempo di sosta",
        unit=MINUTES,
    ),
    Field("made_up", "flag", N_("Made up (yes/no)"), "made up, inventata"),
)
