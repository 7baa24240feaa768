"""The fields of a stop."""

from cvrptw.columns.field import ENDING, STARTING, Field, by_name, end_cell, start_cell
from cvrptw.columns.units import CUBIC_METRES, EUROS, KILOGRAMS, MINUTES
from cvrptw.model import Stop, Window
from cvrptw.wording import N_

_EVENTS = (
    "creat* updat* modif* paid ordered placed fulfil* inserit* emiss* stamp* eta departure partenza "
    "actual effettiv* estimated stimat* purchase* acquist* trasporto shift turno"
)
"""Times of other things than a window."""
_SHUT = "closed closure chius* shut lunch pranzo pausa break unavailable blackout avoid evitare vietat* divieto"
COLLECTING = "pickup pick ritir* collect* reso resi return* backhaul vuoti empties"
AT_THE_STOP = "stop fermata tappa visit* servi* site onsite posto loading process* installa* montaggio"
"""Words for what happens at a stop, which head its minutes only beside a word for time."""
OTHER_THINGS = (
    "height altezza width larghezza length lunghezza depth profondita cm mm km distan* temperat* lott* batch age eta "
    "anno year floor piano civici tagli* sconto discount tax* iva fee freight price prezzo cost* revenue value valore "
    "importo amount assicura* insur*"
)
"""What lists have figures for, and no field is for. Under such a header the cells alone prove nothing."""

_TRADES = (
    "farmaci* parafarmaci* pharmac* apotheke ristorant* restaurant* pizzeri* bar hotel alberg* struttura scuol* school "
    "ambulatori* clinic* ospedal* hospital pazient* patient officin* supermercat* edicol* tabacch* libreri* panific* "
    "pdv vendita rivenditor* dealer retailer outlet venue condomini* utente abbonat* subscriber"
)
"""Kinds of customer, which head the names on a list that has only that kind."""


def _second_window(stop: Stop) -> Window | None:
    return stop.windows[1] if len(stop.windows) > 1 else None


STOP_FIELDS = by_name(
    Field(
        "id",
        "text",
        N_("Id"),
        "id, stop id, order id, codice, cod, node, nodo, order, order no, order number, ordine, n ordine, numero "
        "ordine, id ordine, codice consegna, spedizione, codice spedizione, codice cliente, cod cliente, cod cli, "
        "id cliente, customer id, external id, cust no, customer no, code, job id, task id, visit id, location id, "
        "reference, ref, riferimento, rif, ddt, n ddt, n doc, nr doc, num doc, numero documento, stop, fermata, "
        "number, numero, no, nr, num, n",
        part=lambda stop: stop.id,
        usual=True,
        hint=N_("As in the travel times."),
        stems="id cod* ref* rif* order ordine ordin* ticket tracking bolla ddt doc* job shipment spedizione waybill "
        "consignment",
        unless="post* zip cap avviamento fiscal* iva item* lineitem sku product* articol* payment* status stato date "
        "data total* province* vehicle* mezzo referent* contact* contatt*",
    ),
    Field(
        "type",
        "word",
        N_("Type"),
        "type, tipo, stop type, order type, task type, type of stop, kind, tipologia, operazione, tipo servizio, "
        "consegna ritiro, c r, d c, d p, p d",
        part=lambda stop: stop.kind,
    ),
    Field(
        "cancelled",
        "flag",
        N_("Is cancelled (yes/no)"),
        "cancelled, canceled, annullato, annullata, cancelled at, canceled at",
    ),
    Field("is_depot", "flag", N_("Is the depot (yes/no)"), "is depot, depot"),
    Field("is_collection", "flag", N_("Is a collection (yes/no)"), "is pickup, pickup, ritiro", stems=COLLECTING),
    Field(
        "collect_kg",
        "amount",
        N_("Weight to collect"),
        "pickup weight, weight to collect, collection weight, return weight, peso ritiro, ritiro peso, "
        "peso da ritirare, da ritirare, to collect, peso reso",
        unit=KILOGRAMS,
        stems=COLLECTING,
    ),
    Field(
        "name",
        "text",
        N_("Name"),
        "name, destinatario, ragione sociale, rag soc, rag sociale, cliente, nome, nome cliente, nominativo, "
        "customer name, customer, recipient, recipient name, client, company, location name, stop name, consignee, "
        "denominazione, azienda, contact name, visit name, alias, first name, "
        "deliver to, ship to, consegnare a, location, vabrsd, empfanger, destinataire",
        part=lambda stop: stop.name,
        usual=True,
        stems="name nome nominativ* client* customer* destinatar* recipient* consignee* receiver ragione ditta "
        "societa azienda company business shop store negozio esercizio insegna intestatar* site account kunde "
        + _TRADES,
        unless="item* lineitem product* prodott* articol* province* country driver autista vehicle* mezzo agent* id "
        "cod* type tipo* note* phone tel* email mail method tax",
    ),
    Field("surname", "text", N_("Surname"), "surname, cognome, last name"),
    Field(
        "address",
        "text",
        N_("Address"),
        "address, indirizzo, indirizzo consegna, indirizzo di consegna, delivery address, full address, street "
        "address, address line 1, address 1, street, via, destinazione, vabind, stras",
        part=lambda stop: stop.address,
        usual=True,
        stems="addr* indiriz* ind street strada via ubicazione recapito domicilio adresse direccion strasse",
        unless="mail email ip web pec phone tel* id cod*",
    ),
    Field(
        "address2",
        "text",
        N_("Second line of the address"),
        "address 2, address line 2, street 2, indirizzo 2, indirizzo riga 2, apartment, apt, "
        "suite, interno, scala, frazione, presso",
    ),
    Field(
        "house_number",
        "text",
        N_("House number"),
        "house number, civico, n civico, numero civico, street number, civ, house no, house nr, street no, "
        "door no, door number, building number, building no, nr civico, num civico, n civ",
        stems="civico",
    ),
    Field(
        "postcode",
        "text",
        N_("Postcode"),
        "postcode, cap, c a p, zip, zip code, postal code, vabcad, pstlz",
        stems="postcode postal* zip* cap plz",
    ),
    Field(
        "town",
        "text",
        N_("Town"),
        "town, comune, citta, city, city town, localita, paese, municipality, vablod, ort 01",
        stems="town city citta comune loc localit* paese municipal* suburb village ville ort "
        "stadt ciudad poblacion cidade plaats",
        unless="depot deposito magazzino warehouse hub cod* id",
    ),
    Field(
        "lat",
        "degrees",
        N_("Latitude"),
        "lat, latitude, latitudine, gps lat, address latitude",
        part=lambda stop: stop.position and stop.position.lat,
        usual=True,
        stems="lat latit* y ordinata northing nord north",
    ),
    Field(
        "lon",
        "degrees",
        N_("Longitude"),
        "lon, lng, long, longitude, longitudine, gps lon, gps lng, address longitude",
        part=lambda stop: stop.position and stop.position.lon,
        usual=True,
        stems="lon lng longit* x ascissa easting est east",
    ),
    Field(
        "coordinates",
        "text",
        N_("Latitude, longitude"),
        "coordinates, coordinate, lat lng, lat lon, lat long, gps, coords",
        stems="coord* gps geo* pos posizione position latlng latlon",
    ),
    Field("lon_lat", "text", N_("Longitude, latitude"), "lon lat, lng lat, long lat, longitude latitude, wkt"),
    Field(
        "weight_kg",
        "amount",
        N_("Weight"),
        "weight, peso, peso lordo, peso totale, total weight, gross weight, load 1, load, demand, domanda, d i, "
        "carico, peso netto, net weight, vabpkb, brgew, btgew",
        unit=KILOGRAMS,
        attribute="weight",
        usual=True,
        stems="weight* peso pesi pesa* wt wgt mass massa gewicht* poids load carico demand*",
        unless="vol volum* tara tare max* limit* capacit* portata price prezzo cost* tariff* time tempo",
    ),
    Field(
        "parcels",
        "count",
        N_("Parcels"),
        "parcels, colli, number of parcels, n colli, num colli, numero colli, nr colli, packages, pieces, pezzi, "
        "pacchi, package count, boxes, quantity, qty, quantita, q ta, vabncl, anzpk",
        attribute="parcels",
        usual=True,
        stems="colli collo parcel* packag* pkg* pacch* pezzi pieces pcs boxes cartoni cartons scatole items qty qta "
        "quantit* casse cassette ceste sacchi fusti crates bags totes colis bultos pakete packstuck*",
        unless="weight* peso kg vol* price prezzo cost* valore value id cod* refund*",
    ),
    Field(
        "window_start",
        "time",
        N_("Opens"),
        "window start, dalle, dalle ore, ora inizio, orario inizio, orario dalle, ora da, orario da, inizio, inizio "
        "finestra, apertura, ora apertura, consegna dalle, time window from, time window start, time window 1 from, "
        "window from, window 1 start, tw start, tw from, tw early, earliest time, earliest, earliest arrival, "
        "complete after, deliver after, ready time, start time, from time, time from, start, from, opens, open, a "
        "i, dalle 1, da",
        unit=MINUTES,
        part=lambda stop: start_cell(stop.windows[0]),
        usual=True,
        stems="dalle from earliest early after later dopo oltre open* apert* apre start* inizio begin* ready",
        unless=_EVENTS,
    ),
    Field(
        "window_end",
        "time",
        N_("Closes"),
        "window end, alle, alle ore, ora fine, orario fine, orario alle, ora a, orario a, fine, fine finestra, "
        "chiusura, ora chiusura, consegna alle, entro, entro le, time window to, time window end, time window 1 to, "
        "window to, window 1 end, tw end, tw to, tw late, latest time, latest, latest arrival, complete before, "
        "deliver before, due date, due time, deadline, end time, to time, time to, end, to, closes, close, b i, "
        "alle 1, a",
        unit=MINUTES,
        part=lambda stop: end_cell(stop.windows[0]),
        usual=True,
        stems="alle to latest late before prima entro fino until till by clos* chiu* end* fine deadline due scadenza "
        "limite cutoff",
        unless=_EVENTS,
    ),
    Field(
        "window",
        "times",
        N_("Window (from-to)"),
        "window, windows, time window, time windows, fascia oraria, fascia, orario, orari, orario consegna, orario "
        "di consegna, finestra, finestra oraria, finestra temporale, delivery window, time slot, opening hours, tw, "
        "tw a i b i, fascia oraria 1, orario mattina, mattina, mattino",
        hint=N_('Such as "9-13 / 15-18", "by 12" or "after 3pm". Blank is any time.'),
        stems="orari* fasci* finestr* window* slot* hours ore when quando availab* disponibil* ricevimento receiving",
        unless=f"{_EVENTS} {_SHUT} not non",
    ),
    Field(
        "closed",
        "times",
        N_("Closed (from-to)"),
        "closed, chiuso, lunch break, pausa pranzo, chiusura pranzo",
        stems=f"{_SHUT} not non",
    ),
    Field("closed_from", "time", N_("Closed from"), "closed from", stems=STARTING, about=_SHUT),
    Field("closed_to", "time", N_("Closed until"), "closed to", stems=ENDING, about=_SHUT),
    Field(
        "service_min",
        "length",
        N_("Service"),
        "service, service time, tempo di scarico, tempo scarico, scarico, tempo di servizio, tempo servizio, sosta, "
        "tempo di sosta, durata, duration, service duration, time at stop, stop duration, stop time, unloading "
        "time, s i",
        unit=MINUTES,
        attribute="service",
        usual=True,
        stems=f"unload* scaric* sosta dwell handling durat* permanenza {AT_THE_STOP}",
        unless="travel* driv* viaggio guida percorr* transit cost* price prezzo fee id cod* n no nr num* seq* level "
        "peso weight*",
    ),
    Field(
        "window2_start",
        "time",
        N_("Opens again"),
        "window 2 start, dalle 2, dalle pomeriggio, apertura 2, riapertura, time window 2 from, time window from 2, "
        "time window 2 start, earliest time 2, start 2, from 2, opens again, riapre, reopens",
        part=lambda stop: start_cell(_second_window(stop)),
    ),
    Field(
        "window2_end",
        "time",
        N_("Closes again"),
        "window 2 end, alle 2, alle pomeriggio, chiusura 2, time window 2 to, time window to 2, time window 2 end, "
        "latest time 2, end 2, to 2, closes again, richiude, richiusura",
        part=lambda stop: end_cell(_second_window(stop)),
    ),
    Field(
        "window2",
        "times",
        N_("Second window (from-to)"),
        "window 2, time window 2, fascia oraria 2, fascia 2, orario 2, orario pomeriggio, pomeriggio",
    ),
    Field(
        "volume_m3",
        "amount",
        N_("Volume"),
        "volume, vol, cubatura, vabvlb",
        unit=CUBIC_METRES,
        attribute="volume",
        stems="vol volum* cuba* cubic cube ingombro",
        unless="volumetric* max* capacit* peso weight* sales vendit* affari",
    ),
    Field(
        "priority",
        "priority",
        N_("Priority"),
        "priority, priorita, urgenza",
        attribute="priority",
        hint=N_("Larger is more urgent."),
        stems="priorit* urgen* prio prioridad precedenza importanza importance dringlich*",
    ),
    Field(
        "needs",
        "tags",
        N_("Needs"),
        "needs, requisiti, skills, required skills, requirements, vehicle features",
        attribute="needs",
        hint=N_("Features that the vehicle must have: ztl tail-lift"),
    ),
    Field(
        "vehicle",
        "vehicle",
        N_("Locked to"),
        "vehicle, veicolo, mezzo, assigned vehicle",
        attribute="vehicle",
        sheet_column="pinned_to",
        hint=N_("The one vehicle that may serve it: van 2"),
    ),
    Field(
        "usual_driver",
        "text",
        N_("Usual driver"),
        "usual driver, preferred driver, autista abituale, autista preferito",
        attribute="driver",
        rare=True,
        hint=N_("The driver who should serve it, unless that costs too much."),
    ),
    Field(
        "from_depot",
        "place",
        N_("Loaded at"),
        "from depot, loaded at, load at, loading depot, origin depot, source depot, from warehouse, dal deposito, "
        "da deposito, deposito di carico, deposito carico, deposito di partenza, deposito partenza, deposito merce, "
        "deposito di origine, magazzino di carico, magazzino di partenza, magazzino partenza, carica da",
        attribute="from_depot",
        rare=True,
        loose="depot deposito magazzino warehouse hub filiale sede",
        hint=N_("The depot at which its goods lie. Blank is any."),
    ),
    Field(
        "pair",
        "code",
        N_("Pair"),
        "pair, pair id, pair code, coppia, id coppia, codice coppia, n coppia, abbinamento, pickup delivery pair",
        attribute="pair",
        rare=True,
        loose="pair* coppi* abbin* collegat* collegamento link* transfer* trasferiment* relation*",
        hint=N_("The same text on a collection and a delivery: one vehicle takes the goods from one to the other."),
    ),
    Field(
        "goods_ready",
        "time",
        N_("Goods ready"),
        "goods ready, goods ready at, goods ready from, goods ready time, goods available, goods arrive, ready at "
        "depot, release time, merce pronta, merce pronta alle, merce pronta dalle, ora merce pronta, pronta alle, "
        "merce disponibile, merce disponibile dalle, merce disponibile alle, disponibilita merce, arrivo merce, "
        "ora arrivo merce, merce in deposito, merce in deposito alle",
        attribute="goods_ready",
        rare=True,
        hint=N_("When its goods reach the depot: 11:00"),
    ),
    Field(
        "cash_eur",
        "amount",
        N_("Cash on delivery"),
        "cash, contrassegno, importo contrassegno, contrassegno importo, contrass, c ass, c assegno, da incassare, "
        "importo da incassare, amount due, amount due on delivery, balance due, balance to pay, to pay, "
        "saldo da pagare, "
        "incasso, cash on delivery, cod amount, cod value, cash to collect, amount to collect, vabcas",
        unit=EUROS,
        attribute="cash",
        stems="contrass* incass* riscuot* cash nachnahme* reembolso contrareembolso rembours*",
        unless="casse tipo type modalita spese fee* commission* divisa currency",
    ),
    Field("pays_cash", "flag", N_("Pays on delivery (yes/no)"), "pays cash"),
    Field(
        "phone",
        "text",
        N_("Phone"),
        "phone, telefono, tel, cellulare, cell, phone number, telephone, mobile, recipient phone, vabtrc, vabcel",
        attribute="phone",
        stems="phone* tel telef* teleph* cell* mobile whatsapp",
        unless="fax",
    ),
    Field(
        "notes",
        "text",
        N_("Notes"),
        "notes, note, annotazioni, istruzioni, instructions, comments, comment, remarks, task details, vabnot, vabnt 2",
        attribute="notes",
        stems="note* nota annotaz* istruz* instruction* comment* remark* osservaz* indicazioni memo "
        "avvertenz* messag* bemerkung* hinweis* observa*",
        unless="attributes",
    ),
    Field(
        "sender",
        "text",
        N_("Sender"),
        "sender, mittente, mitt, committente, mandante, shipper, consignor, sent by, spedito da, per conto di, "
        "cliente mittente, absender, expediteur, remitente",
        attribute="sender",
        rare=True,
    ),
    Field(
        "reference",
        "text",
        N_("Reference"),
        "sender reference, sender s reference, sender ref, shipper reference, shipper ref, riferimento mittente, "
        "riferimento del mittente, rif mittente, rif mitt, ddt mittente, vabrma",
        attribute="reference",
        rare=True,
        hint=N_("The sender’s own, such as a DDT or a tracking number."),
    ),
    Field(
        "zone",
        "text",
        N_("Zone"),
        "zone, zone name, delivery zone, nome zona, zona di consegna, zona consegna",
        attribute="zone",
        rare=True,
        loose="zona zone",
    ),
    Field(
        "due",
        "date",
        N_("Due by"),
        "due, due by, due on, consegnare entro, consegnare entro il, da consegnare entro, da consegnare entro il, "
        "consegna entro il, entro il, data limite, data limite consegna, data ultima consegna, termine consegna, "
        "termine di consegna, scadenza consegna, ultimo giorno, deliver by date, last day, latest date",
        attribute="due",
        rare=True,
        hint=N_("The last day on which it may go: 28/12, tomorrow, Friday. Blank is the day itself."),
        stems="entro due deadline scadenz* limite termine latest by",
        unless=f"{_EVENTS} pagament* pay* fattur* invoice lott* batch expir* use prodott* product* ship*",
    ),
    Field("pickup_address", "text", N_("Street to collect at"), "collect first at street"),
    Field("pickup_town", "text", N_("Town to collect in"), "collect first in town"),
    Field("unit", "text", N_("Unit of the amounts"), "unit of the amounts"),
    Field(
        "accuracy",
        "word",
        N_("Accuracy of the position"),
        "position accuracy, accuracy",
        part=lambda stop: stop.position and stop.position.accuracy,
    ),
)
