"""The fields of traffic bands, routes made elsewhere, past visits, and travel times written one pair a line."""

from cvrptw.columns.field import Field, by_name
from cvrptw.columns.stops import STOP_FIELDS
from cvrptw.columns.units import MINUTES
from cvrptw.wording import N_

TRAFFIC_FIELDS = by_name(
    Field("from", "time", N_("From"), "from, dalle, da, start, inizio"),
    Field("to", "time", N_("To"), "to, alle, a, end, fine"),
    Field("band", "times", N_("Hours (from-to)"), "band, fascia, fascia oraria, orario", hint=N_("Such as 8-9:30")),
    Field("factor", "amount", N_("Driving takes ×"), "factor, fattore, coefficiente, moltiplicatore, multiplier"),
)

ROUTE_FIELDS = by_name(
    Field("vehicle", "vehicle", N_("Vehicle"), "vehicle, veicolo, mezzo, furgone, route, giro, van"),
    Field(
        "stop", "text", N_("Stop"), "stop, stop id, id, fermata, codice, order id, node, nodo, cliente, customer, tappa"
    ),
    Field(
        "sequence",
        "count",
        N_("Number on the route"),
        "sequence, seq, sequenza, progressivo, position, posizione, stop number, stop no, n tappa",
    ),
    Field("activity", "word", N_("Activity"), "activity, attivita"),
)

HISTORY_FIELDS = by_name(
    Field("date", "date", N_("Date"), "date, data, day, giorno, delivery date, data consegna, data di consegna"),
    Field("driver", "text", N_("Driver"), "driver, autista, conducente, driver name, corriere, courier, fattorino"),
    Field("vehicle", "text", N_("Vehicle"), "vehicle, veicolo, mezzo, furgone"),
    Field("time", "time", N_("Time"), "time, ora, orario, ora consegna, delivery time, delivered at"),
    *(STOP_FIELDS[name] for name in ("id", "address", "lat", "lon", "coordinates")),
)

LEG_FIELDS = by_name(
    Field(
        "from",
        "text",
        N_("Origin"),
        "from, da, origin, origine, source, partenza, from id, origin id, input id, start, i",
    ),
    Field(
        "to",
        "text",
        N_("Destination"),
        "to, a, destination, destinazione, target, arrivo, to id, destination id, target id, end, j",
    ),
    Field(
        "time",
        "length",
        N_("Travel time"),
        "time, tempo, duration, durata, travel time, travel, tempo di percorrenza, tempo di viaggio, value, t",
        unit=MINUTES,
    ),
)
