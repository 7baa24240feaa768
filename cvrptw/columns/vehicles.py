"""The fields of a type of vehicle."""

from cvrptw.columns.field import ENDING, STARTING, Field, by_name, end_cell, start_cell
from cvrptw.columns.units import CUBIC_METRES, EUROS, EUROS_PER_KM, KILOGRAMS, KILOMETRES, MINUTES
from cvrptw.model import VehicleType, Window
from cvrptw.wording import N_

_BREAK = "break pausa lunch pranzo rest riposo meal sosta off"


def _break_starts(vehicle_type: VehicleType) -> Window | None:
    rest = vehicle_type.rest
    return Window(rest.earliest, rest.latest) if rest else None


def _drivers_cell(vehicle_type: VehicleType) -> str:
    """A lone name with a comma ends in a semicolon, so that it does not read back as two."""
    cell = "; ".join(vehicle_type.drivers).rstrip("; ")
    return f"{cell};" if "," in cell and ";" not in cell else cell


VEHICLE_FIELDS = by_name(
    Field(
        "name",
        "text",
        N_("Type"),
        "name, nome, targa, plate, type, tipo, vehicle type, tipo veicolo, tipo mezzo, vehicle, veicolo, mezzo, "
        "modello, model, furgone, vehicle name, vehicle id",
        part=lambda each: each.name,
        usual=True,
        stems="targ* plate* reg registration licen* vehicle* veicol* mezz* automezz* furgon* truck* van camion "
        "lorry model* descri* name nome type tipo* id cod*",
        unless="driver autista conducente fuel alimentaz* depot deposito",
    ),
    Field(
        "count",
        "count",
        N_("How many"),
        "count, numero, quantita, quantity, qty, number, n, nr, num, available, disponibili, vehicles, n mezzi, "
        "q ta, how many, number of vehicles, no of vehicles, number of vans, numero mezzi, numero veicoli, fleet size, "
        "in use, in service, active, in uso, in servizio, attivo, operativo",
        attribute="count",
        usual=True,
        stems="count quant* qty qta units unita disponibil* availab* amount anzahl aantal nombre cantidad pcs "
        "vans trucks vehicles furgoni mezzi veicoli",
        unless=f"cost* price prezzo eur euro kg peso weight vol* seats posti pallet* bancal* ore hours "
        f"{STARTING} {ENDING}",
    ),
    Field(
        "capacity_kg",
        "amount",
        N_("Carries"),
        "capacity, portata, capacita, max load, payload, max weight, carico massimo, peso max, carries",
        unit=KILOGRAMS,
        attribute="capacity",
        usual=True,
        stems="portat* capacit* payload load carico weight* peso",
        unless="tara tare gross lordo ptt complessiv* empty vuoto pallet* bancal* colli parcel* seats posti fuel "
        "tank battery vol* time tempo",
    ),
    Field(
        "shift_start",
        "time",
        N_("Shift starts"),
        "shift start, inizio turno, dalle, inizio, start, start time, from, clock on, clock in, sign on",
        part=lambda each: start_cell(each.shift),
        usual=True,
        stems="start* inizio from dalle partenza depart* earliest uscita begin*",
        unless=_BREAK,
    ),
    Field(
        "shift_end",
        "time",
        N_("Shift ends"),
        "shift end, fine turno, alle, fine, end, end time, to, clock off, clock out, sign off",
        part=lambda each: end_cell(each.shift),
        usual=True,
        stems="end* fine to alle rientro return* latest until finish*",
        unless=_BREAK,
    ),
    Field(
        "shift",
        "times",
        N_("Shift"),
        "shift, turno, orario",
        stems="shift turno orari* hours availab* disponibil*",
        unless=_BREAK,
    ),
    Field(
        "max_work_min",
        "length",
        N_("Most work"),
        "max work, max working time, max duration, lavoro max, lavoro massimo, durata massima, max, massime",
        unit=MINUTES,
        attribute="max_work",
        zero_is_blank=True,
        usual=True,
        stems="work* lavor* duty duration durata",
        unless=_BREAK,
    ),
    Field(
        "fixed_cost",
        "amount",
        N_("Cost a day"),
        "fixed cost, costo fisso, cost per day, costo giornaliero",
        unit=EUROS,
        attribute="fixed_cost",
        usual=True,
        stems="fixed fisso daily giorn* day",
        unless="km mile*",
    ),
    Field(
        "cost_per_hour",
        "amount",
        N_("Cost an hour"),
        "cost per hour, costo orario, hourly cost, costo ora, costo all ora",
        unit=EUROS,
        attribute="cost_per_hour",
        usual=True,
        stems="hourly orario hour ora",
        unless="km mile* max* work* lavor*",
    ),
    Field(
        "capacity_m3",
        "amount",
        N_("Holds"),
        "capacity m 3, capacita m 3, capacita mc, volume, max volume, volume capacity",
        unit=CUBIC_METRES,
        attribute="volume_capacity",
        zero_is_blank=True,
        stems="vol volum* cuba* cubic cube",
    ),
    Field(
        "features",
        "tags",
        N_("Features"),
        "features, dotazioni, caratteristiche, skills",
        attribute="features",
        hint=N_("What a stop may need: ztl tail-lift"),
        stems="feature* skill* dotazion* equip* allestiment*",
    ),
    Field(
        "break_min",
        "length",
        N_("Break"),
        "break, pausa, break duration, durata pausa, lunch, lunch break",
        unit=MINUTES,
        part=lambda each: each.rest and each.rest.length,
        stems=_BREAK,
        unless=f"{STARTING} {ENDING}",
    ),
    Field(
        "break_from",
        "time",
        N_("Break starts from"),
        "break from, pausa dalle, break start, inizio pausa, lunch start, inizio pranzo",
        part=lambda each: start_cell(_break_starts(each)),
        stems=f"{STARTING} earliest",
        about=_BREAK,
    ),
    Field(
        "break_to",
        "time",
        N_("Break starts by"),
        "break to, pausa alle, pausa entro, break by",
        part=lambda each: end_cell(_break_starts(each)),
        stems="latest entro by",
        about=_BREAK,
    ),
    Field(
        "break_end",
        "time",
        N_("Break ends"),
        "break end, break ends, fine pausa, lunch end, fine pranzo",
        stems=ENDING,
        about=_BREAK,
    ),
    Field("break_span", "times", N_("Break (from-to)"), "break time, orario pausa", stems=_BREAK),
    Field(
        "max_trips",
        "count",
        N_("Most trips"),
        "max trips, trips, viaggi, giri, viaggi max, max viaggi",
        attribute="max_trips",
        zero_is_blank=True,
        stems="trips viaggi giri rounds",
    ),
    Field(
        "reload_min",
        "length",
        N_("Reload"),
        "reload, reload time, ricarico, tempo di carico, tempo di ricarico",
        unit=MINUTES,
        attribute="reload",
    ),
    Field(
        "cost_per_km",
        "amount",
        N_("Cost a km"),
        "cost per km, cost km, price per km, rate per km, km cost, km rate, per km, eur km, euro km, eur per km, "
        "cost per kilometre, cost per kilometer, costo km, costo al km, costo per km, costo a km, costo chilometrico, "
        "costo al chilometro, costo per chilometro, tariffa km, tariffa al km, tariffa chilometrica, euro al km, al km",
        unit=EUROS_PER_KM,
        attribute="cost_per_km",
        rare=True,
        loose="km",
    ),
    Field(
        "max_km",
        "amount",
        N_("Range"),
        "max km, km max, range, max range, battery range, daily range, max distance, maximum distance, maximum km, "
        "autonomia, autonomia massima, autonomia batteria, km massimi, chilometri massimi, distanza massima, "
        "distanza max, percorrenza massima, percorrenza max, max km al giorno, km max al giorno",
        unit=KILOMETRES,
        attribute="max_distance",
        zero_is_blank=True,
        rare=True,
        hint=N_("The most that it drives in a day."),
    ),
    Field(
        "max_stops",
        "count",
        N_("Most stops"),
        "max stops, maximum stops, most stops, stop limit, max deliveries, max orders, max tasks, max visits, tappe "
        "max, max tappe, tappe massime, n max tappe, numero massimo tappe, numero massimo di tappe, fermate max, max "
        "fermate, fermate massime, consegne max, max consegne, consegne massime, numero massimo consegne",
        attribute="max_stops",
        zero_is_blank=True,
        rare=True,
    ),
    Field(
        "start_place",
        "place",
        N_("Starts at"),
        "start place, start location, start depot, start point, starts at, starts from, parte da, partenza da, "
        "luogo di partenza, luogo partenza, punto di partenza, deposito di partenza, deposito partenza",
        attribute="start_place",
        rare=True,
        loose="start* from partenza origin* depot deposito magazzino warehouse hub filiale sede base",
    ),
    Field(
        "end_place",
        "place",
        N_("Ends at"),
        "end place, end location, end depot, end point, ends at, returns to, finisce a, termina a, arrivo a, rientro "
        "a, rientra a, luogo di arrivo, luogo arrivo, luogo di rientro, luogo rientro, punto di arrivo, deposito di "
        "arrivo, deposito di rientro",
        attribute="end_place",
        rare=True,
        loose="end* to finish* return* fine arrivo rientro ritorno destina*",
    ),
    Field(
        "driver",
        "text",
        N_("Driver"),
        "driver, drivers, driver name, driver names, driver s name, assigned driver, autista, autisti, nome autista, "
        "nome dell autista, nominativo autista, autista assegnato, conducente, conducenti, nome conducente, guidatore, "
        "assegnato a, assigned to",
        part=_drivers_cell,
        rare=True,
    ),
    Field(
        "driver_home",
        "text",
        N_("Driver's home"),
        "driver home, drivers homes, driver s home, casa autista, casa dell autista",
        part=lambda vehicle_type: "; ".join(vehicle_type.homes),
        rare=True,
    ),
)
