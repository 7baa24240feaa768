"""What a column's header means, in English, in Italian and in other planners' words."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from cvrptw.files.cells.numbers import TIME, VOLUME, WEIGHT
from cvrptw.model.words import folded


class Field(NamedTuple):
    label: str
    headers: str
    """Separated by commas. Where two columns fit one field, the earlier header here wins."""
    units: Mapping[str, float] = {}


Vocabulary = Mapping[str, Field]

DELIVERIES: Vocabulary = {
    "id": Field(
        "Id",
        "id, stop id, order id, codice, cod, node, nodo, order, order no, order number, ordine, n ordine, numero "
        "ordine, id ordine, codice consegna, spedizione, codice spedizione, codice cliente, cod cliente, cod cli, "
        "id cliente, customer id, external id, cust no, customer no, code, job id, task id, visit id, location id, "
        "reference, ref, riferimento, rif, ddt, n ddt, n doc, nr doc, num doc, numero documento, stop, fermata, "
        "number, numero, no, nr, num, n",
    ),
    "type": Field(
        "Type", "type, tipo, stop type, order type, task type, type of stop, kind, tipologia, operazione, tipo servizio"
    ),
    "is_depot": Field("Is the depot (yes/no)", "is depot, depot"),
    "is_collection": Field("Is a collection (yes/no)", "is pickup, pickup, ritiro"),
    "name": Field(
        "Name",
        "name, destinatario, ragione sociale, rag soc, rag sociale, cliente, nome, nome cliente, nominativo, "
        "customer name, customer, recipient, recipient name, client, company, location name, stop name, "
        "consignee, denominazione, azienda, contact name, visit name, alias, first name, location",
    ),
    "surname": Field("Surname", "surname, cognome, last name"),
    "address": Field(
        "Address",
        "address, indirizzo, indirizzo consegna, indirizzo di consegna, delivery address, full address, "
        "street address, address line 1, address 1, street, via, destinazione",
    ),
    "house_number": Field("House number", "house number, civico, n civico, numero civico, street number, civ"),
    "postcode": Field("Postcode", "postcode, cap, c a p, zip, zip code, postal code"),
    "town": Field("Town", "town, comune, citta, city, city town, localita, paese, municipality"),
    "lat": Field("Latitude", "lat, latitude, latitudine, gps lat, address latitude"),
    "lon": Field("Longitude", "lon, lng, long, longitude, longitudine, gps lon, gps lng, address longitude"),
    "coordinates": Field("Latitude, longitude", "coordinates, coordinate, lat lng, lat lon, lat long, gps, coords"),
    "weight_kg": Field(
        "Weight",
        "weight, peso, peso lordo, peso totale, total weight, gross weight, load 1, load, demand, domanda, d i, "
        "carico, peso netto, net weight",
        WEIGHT,
    ),
    "parcels": Field(
        "Parcels",
        "parcels, colli, number of parcels, n colli, num colli, numero colli, nr colli, packages, pieces, pezzi, "
        "pacchi, package count, boxes, quantity, qty, quantita",
    ),
    "window_start": Field(
        "Opens",
        "window start, dalle, dalle ore, ora inizio, orario inizio, orario dalle, ora da, orario da, inizio, "
        "inizio finestra, apertura, ora apertura, consegna dalle, time window from, time window start, "
        "time window 1 from, window from, window 1 start, tw start, tw from, tw early, earliest time, earliest, "
        "earliest arrival, complete after, deliver after, ready time, start time, from time, time from, "
        "start, from, opens, open, a i, dalle 1, da",
        TIME,
    ),
    "window_end": Field(
        "Closes",
        "window end, alle, alle ore, ora fine, orario fine, orario alle, ora a, orario a, fine, fine finestra, "
        "chiusura, ora chiusura, consegna alle, entro, entro le, time window to, time window end, "
        "time window 1 to, window to, window 1 end, tw end, tw to, tw late, latest time, latest, latest arrival, "
        "complete before, deliver before, due date, due time, deadline, end time, to time, time to, end, to, "
        "closes, close, b i, alle 1, a",
        TIME,
    ),
    "window": Field(
        "Window (from-to)",
        "window, windows, time window, time windows, fascia oraria, fascia, orario, orari, orario consegna, "
        "orario di consegna, finestra, finestra oraria, finestra temporale, delivery window, time slot, "
        "opening hours, tw, tw a i b i, fascia oraria 1, orario mattina, mattina, mattino",
    ),
    "service_min": Field(
        "Service time",
        "service, service time, tempo di scarico, tempo scarico, scarico, tempo di servizio, tempo servizio, "
        "sosta, tempo di sosta, durata, duration, service duration, time at stop, stop duration, stop time, "
        "unloading time, s i",
        TIME,
    ),
    "window2_start": Field(
        "Opens again",
        "window 2 start, dalle 2, dalle pomeriggio, apertura 2, riapertura, time window 2 from, "
        "time window from 2, time window 2 start, earliest time 2, start 2, from 2, opens again",
    ),
    "window2_end": Field(
        "Closes again",
        "window 2 end, alle 2, alle pomeriggio, chiusura 2, time window 2 to, time window to 2, "
        "time window 2 end, latest time 2, end 2, to 2, closes again",
    ),
    "window2": Field(
        "Second window (from-to)",
        "window 2, time window 2, fascia oraria 2, fascia 2, orario 2, orario pomeriggio, pomeriggio",
    ),
    "volume_m3": Field("Volume", "volume, vol, cubatura", VOLUME),
    "priority": Field("Priority", "priority, priorita, urgenza"),
    "needs": Field("Needs", "needs, requisiti, skills, required skills, requirements, vehicle features"),
    "vehicle": Field("Only this vehicle", "vehicle, veicolo, mezzo, assigned vehicle"),
    "phone": Field("Phone", "phone, telefono, tel, cellulare, cell, phone number, telephone, mobile, recipient phone"),
    "notes": Field(
        "Notes", "notes, note, annotazioni, istruzioni, instructions, comments, comment, remarks, task details"
    ),
    "accuracy": Field("Accuracy of the position", "position accuracy"),
}

FLEET: Vocabulary = {
    "name": Field(
        "Type",
        "name, nome, targa, plate, type, tipo, vehicle type, tipo veicolo, tipo mezzo, vehicle, veicolo, mezzo, "
        "modello, model, furgone, vehicle name, vehicle id",
    ),
    "count": Field(
        "How many",
        "count, numero, quantita, quantity, qty, number, n, nr, num, available, disponibili, vehicles, n mezzi",
    ),
    "capacity_kg": Field(
        "Capacity", "capacity, portata, capacita, max load, payload, max weight, carico massimo, peso max", WEIGHT
    ),
    "shift_start": Field("Shift starts", "shift start, inizio turno, dalle, inizio, start, start time, from"),
    "shift_end": Field("Shift ends", "shift end, fine turno, alle, fine, end, end time, to"),
    "shift": Field("Shift", "shift, turno, orario"),
    "max_work_min": Field(
        "Most working time",
        "max work, max working time, max duration, lavoro max, lavoro massimo, durata massima, max, massime",
        TIME,
    ),
    "fixed_cost": Field("Cost per day", "fixed cost, costo fisso, cost per day, costo giornaliero"),
    "cost_per_hour": Field("Cost per hour", "cost per hour, costo orario, hourly cost, costo ora, costo all ora"),
    "capacity_m3": Field(
        "Volume", "capacity m 3, capacita m 3, capacita mc, volume, max volume, volume capacity", VOLUME
    ),
    "features": Field("Features", "features, dotazioni, caratteristiche, skills"),
    "break_min": Field("Break", "break, pausa, break duration, durata pausa", TIME),
    "break_from": Field("Break from", "break from, pausa dalle, break start, inizio pausa"),
    "break_to": Field("Break by", "break to, pausa alle, pausa entro, break by"),
    "max_trips": Field("Trips", "max trips, trips, viaggi, giri, viaggi max, max viaggi"),
    "reload_min": Field("Reloading", "reload, reload time, ricarico, tempo di carico, tempo di ricarico", TIME),
}

TRAFFIC: Vocabulary = {
    "from": Field("From", "from, dalle, da, start, inizio"),
    "to": Field("To", "to, alle, a, end, fine"),
    "band": Field("Band", "band, fascia, fascia oraria, orario"),
    "factor": Field("Factor", "factor, fattore, coefficiente, moltiplicatore, multiplier"),
}

ROUTES: Vocabulary = {
    "vehicle": Field("Vehicle", "vehicle, veicolo, mezzo, furgone, route, giro, van"),
    "stop": Field("Stop", "stop, stop id, id, fermata, codice, order id, node, nodo, cliente, customer, tappa"),
    "sequence": Field("Number on the route", "sequence, seq, sequenza, progressivo, position, posizione, stop number"),
    "activity": Field("Activity", "activity"),
}

PAIRS: Vocabulary = {
    "from": Field("From", "from, da, origin, origine, source, partenza, from id, origin id, input id, start, i"),
    "to": Field("To", "to, a, destination, destinazione, target, arrivo, to id, destination id, target id, end, j"),
    "time": Field(
        "Time",
        "time, tempo, duration, durata, travel time, travel, tempo di percorrenza, tempo di viaggio, value, t",
        TIME,
    ),
}


class Meaning(NamedTuple):
    field: str
    unit: float | None
    rank: int


@lru_cache(maxsize=1024)
def words(header: str) -> tuple[str, ...]:
    """completeAfter, Load #1 and window2_start come apart into their words."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[^\W\d])(?=\d)", " ", header.replace("³", "3").replace("°", " "))
    return tuple(folded(spaced).split())


def _index(vocabulary: Vocabulary) -> dict[str, tuple[str, int]]:
    if id(vocabulary) not in _INDEXES:
        _INDEXES[id(vocabulary)] = {
            header.replace(" ", ""): (name, rank)
            for name, field in vocabulary.items()
            for rank, header in enumerate(field.headers.split(", "))
        }
    return _INDEXES[id(vocabulary)]


_INDEXES: dict[int, dict[str, tuple[str, int]]] = {}
_DESTINATION = {"dest", "destinatario", "destinazione", "consegna", "spedizione", "delivery", "shipping", "destination"}
_OF_A_PLACE = {"name", "address", "house_number", "postcode", "town", "lat", "lon", "phone", "notes"}
_WINDOW = {"time", "window", "tw", "slot", "delivery", "fascia", "oraria", "orario", "ora", "ore", "finestra"}
_WINDOW |= {"consegna", "di", "mattina", "mattino", "morning", "1"}
_SECOND = {"2", "second", "seconda", "pomeriggio", "afternoon"}
_DECORATION = {"in", "hh", "mm", "ss", "hhmm", "eur", "euro", "optional", "required", "deg", "wgs", "84"}


@lru_cache(maxsize=1024)
def _words_with_whole_units(header: str) -> tuple[str, ...]:
    return tuple(re.sub(r"\b(c?m|dm) 3\b", r"\g<1>3", " ".join(words(header))).replace("q li", "qli").split())


def _without_unit(header: str, units: Mapping[str, float]) -> tuple[str, float | None]:
    parts = _words_with_whole_units(header)
    unit = next((units[word] for word in reversed(parts) if word in units), None)
    return "".join(word for word in parts if word not in units and word not in _DECORATION), unit


def unit_in(header: str, field: Field) -> float | None:
    return _without_unit(header, field.units)[1]


def meaning(header: str, vocabulary: Vocabulary) -> Meaning | None:
    if len(header) > 80:
        return None
    if vocabulary is DELIVERIES:
        return _of_the_destination(header) or _listed(header, vocabulary) or _window_edge(header)
    return _listed(header, vocabulary)


def _of_the_destination(header: str) -> Meaning | None:
    """An ERP gives the customer's address and the destination's, and the goods go to the second."""
    parts = words(header)
    rest = [word for word in parts if word not in _DESTINATION and word != "di"]
    name, rank = _index(DELIVERIES).get("".join(rest), ("", 0))
    if name in _OF_A_PLACE and _DESTINATION & set(parts):
        return Meaning(name, None, rank - 100)
    return None


def _window_edge(header: str) -> Meaning | None:
    """Any wording of "window", "from" or "to", and "second", in any order."""
    parts = set(words(header)) - _DECORATION
    edge = " ".join(parts - _WINDOW - _SECOND)
    window = "window2" if parts & _SECOND else "window"
    if edge in ("from", "start", "dalle", "da", "inizio", "apertura", "earliest"):
        return Meaning(f"{window}_start", None, 90)
    if edge in ("to", "end", "alle", "a", "fine", "chiusura", "latest"):
        return Meaning(f"{window}_end", None, 90)
    return None


def _listed(header: str, vocabulary: Vocabulary) -> Meaning | None:
    index = _index(vocabulary)
    if found := index.get("".join(words(header))):
        # In "Ora inizio" the word for hour is no unit, but in "Capacity m3" there is one.
        is_clock = vocabulary[found[0]].units is TIME
        return Meaning(found[0], None if is_clock else unit_in(header, vocabulary[found[0]]), found[1])
    for name, field in vocabulary.items():
        rest, unit = _without_unit(header, field.units)
        if (found := index.get(rest)) and found[0] == name:
            return Meaning(name, unit, found[1])
        if not rest and unit and (field.units is not TIME or name in ("service_min", "time")):
            return Meaning(name, unit, 99)
    return None


def suspected(header: str) -> str | None:
    """The field that an unused header of a delivery list looks like, where missing it would spoil a plan."""
    found = set(words(header))
    if found & {"peso", "pesi", "weight", "wt", "kg", "massa", "mass", "gewicht", "poids", "load", "tonnellate"}:
        return "weight_kg"
    if found & {"dalle", "earliest", "apertura", "opens", "inizio", "after", "start"}:
        return "window_start"
    if found & {"alle", "latest", "chiusura", "closes", "entro", "deadline", "before", "scadenza", "end"}:
        return "window_end"
    return "window" if found & {"orario", "orari", "ora", "fascia", "finestra", "window", "slot", "tw"} else None
