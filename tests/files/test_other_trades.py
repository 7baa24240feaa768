"""Made-up lists and fleets, as trades other than couriers keep them."""
# ruff: noqa: E501

import pytest

from cvrptw import InputError, ReadOptions, read_day
from cvrptw.model.units import HOUR, KG, MINUTE
from tests.days import file

BAKERY = """\
PANIFICIO ESPOSITO - GIRO DEL 22/12
Esercizio;Via e n°;Paese;Pane kg;Dolci kg;Ceste;Entro le ore;Da riscuotere
Salumeria Russo;Via Roma 4;Pompei;12,5;2;3;7.30;45,00
Bar Centrale;Corso Italia 10;Sorrento;4;6,5;2;7;pagato
Hotel Miramare;Via Marina 1;Meta;20;;4;8.15;fattura
"""
PHARMACY = """\
Cod. Farmacia;Intestazione;Ubicazione;Loc.;Prov;N. Casse;Frigo (S/N);Peso Tot. Kg;Orario Limite;Chiusura infrasettimanale
F012;Farmacia Alfani;Via Lepanto 20;Pompei;NA;3;S;14,2;10:30;giovedì pomeriggio
F044;Farmacia del Corso;Corso Italia 88;Sorrento;NA;1;N;3;12:00;
F107;Parafarmacia Sole;Via Nolana 5;Scafati;SA;2;N;7,75;11:00;sabato
"""
FURNITURE = """\
Job #,Customer Surname,House No,Road,Town/City,Post Code,Slot,Items,Wt (kgs),Cube (cu ft),Assembly (mins),Balance to pay,Contact No
J-201,Smith,12,Via Roma,Pompei,80045,AM,3,85,40,30,£120.00,07700 900123
J-202,Jones,4a,Corso Italia,Sorrento,80067,PM,1,42.5,18,,PAID,07700 900456
J-203,Brown,7,Via Marina,Meta,80062,All day,2,60,25,45,£0.00,07700 900789
"""
DRINKS = """\
Bolla;Spett.le;Destinazione merce;Q.li;Fusti;Vuoti da rendere;Apre;Chiude;Riapre;Richiude;Pagamento
1201/A;Pizzeria Da Gino;Via Roma 4 - 80045 Pompei (NA);2,4;4;3;10;15;18;23;RIBA 30gg
1202/A;Pub Orso;Corso Italia 10 - 80067 Sorrento (NA);0,9;2;;9;12;16;20;Contanti
1203/A;Lido Blu;Via Marina 1 - 80062 Meta (NA);5;8;6;8;13;;;Bonifico
"""
FLORIST = """\
Order,Sent by,Deliver to,Where,When,Card message,Mobile,Price
5001,Mark Hill,Anna Rossi,"Via Roma 4, Pompei",before noon,Happy birthday,333 1234567,45
5002,Lucy Day,Hotel Miramare,"Via Marina 1, Meta",2-4pm,,081 555111,120
5003,Tom Lee,Paola Neri,"Corso Italia 10, Sorrento",10ish - 12,Thank you,,38.5
"""
BUILDER = """\
Commessa\tCommittente\tCantiere\tComune cantiere\tMateriale\tN° bancali\tPeso a bancale (kg)\tGru\tOrario scarico\tMinuti scarico
24/118\tEdil Russo srl\tVia Roma 4\tPompei\tCemento\t2\t400\tsì\th 8-10\t20
24/121\tF.lli Neri\tCorso Italia 10\tSorrento\tLaterizi\t1\t650\tno\tdalle 14 in poi\t15
24/125\tCosta Scavi\tVia Marina 1\tMeta\tSabbia\t3\t250\tsì\tin mattinata\t30
"""
LAUNDRY = """\
Struttura;Indirizzo;Città;Kg pulito (consegna);Kg sporco (ritiro);Sacchi;Non prima delle;Non dopo le;Referente;Recapito
Hotel Miramare;Via Marina 1;Meta;80;75;8;9.00;11.00;Sig.ra Anna;081 555111
B&B Sole;Via Roma 4;Pompei;12;;2;10.30;13.00;Luca;333 1234567
Villa Flora;Corso Italia 10;Sorrento;;30;3;;17.00;;081 555222
"""
ITALIAN_FLEET = """\
PARCO AUTOMEZZI 2026
N.;Marca e modello;Targa;Anno;Massa compl. (kg);Portata utile (q.li);Vano (mc);Sponda;Scad. revisione;Assegnato a;Orario di lavoro
1;Fiat Ducato;FG123HK;2019;3500;14;11,5;NO;03/2027;Esposito;7:30-16:30
2;Iveco Daily;GA456LM;2021;3500;10,5;16;SI;11/2027;Russo;8-17
"""
ENGLISH_FLEET = """\
Reg No,Make/Model,GVW (kg),Max Payload (t),Load Space (m3),Clock On,Clock Off,Lunch (mins),Lunch from,Day Rate,Pence per mile,In use?
AB12 CDE,Ford Transit,3500,1.2,10,07:00,16:00,30,12:00,£95,32,Y
FG34 HIJ,Luton,3500,0.95,18,08:00,17:30,45,12:30,£120,41,N
"""
SIDEWAYS_FLEET = """\
Mezzo;Ducato;Daily;Doblò
Portata kg;1400;1050;650
Quanti;2;1;1
Inizio turno;8:00;8:00;9:00
Fine turno;17:00;17:00;13:00
"""
OPTIONS = ReadOptions(depot="40.75,14.5")


def stops(text, options=OPTIONS):
    return read_day(file(text), options=options).stops


def fleet(text, options=OPTIONS):
    return read_day(file("Cliente;Comune\nA;Meta"), fleet=file(text, "fleet.csv"), options=options).fleet


def question(text, options=OPTIONS):
    with pytest.raises(InputError) as refusal:
        stops(text, options)
    (problem,) = refusal.value.problems
    return problem


def test_two_columns_of_weights_may_be_added_up_and_what_is_paid_is_not_collected():
    adding = OPTIONS.choosing(question(BAKERY).choices[-1])
    assert [(stop.weight / KG, stop.cash) for stop in stops(BAKERY, adding)] == [(14.5, 4500), (10.5, 0), (20, 0)]
    slip = question(BAKERY.replace("6,5", "boh"), adding)
    assert (slip.row, slip.column, slip.text) == (4, "Dolci kg", "boh")


def test_crates_are_parcels():
    assert [(stop.parcels, stop.opening_hours) for stop in stops(PHARMACY)][:2] == [(3, "by 10:30"), (1, "by 12:00")]


def test_a_house_number_and_a_balance_in_english():
    assert [(stop.address, stop.cash) for stop in stops(FURNITURE)][:2] == [
        ("Via Roma 12, 80045 Pompei", 12000),
        ("Corso Italia 4a, 80067 Sorrento", 0),
    ]


def test_a_bar_opens_again():
    assert [stop.opening_hours for stop in stops(DRINKS)][1:] == ["09:00–12:00, 16:00–20:00", "08:00–13:00"]


def test_one_odd_window_is_asked_about_and_does_not_cost_the_column():
    assert question(FLORIST).text == "10ish - 12"
    found = stops(FLORIST, OPTIONS.setting("cell", "4:When=10-12"))
    assert [(stop.name, stop.opening_hours) for stop in found][:2] == [
        ("Anna Rossi", "by 12:00"),
        ("Hotel Miramare", "14:00–16:00"),
    ]


def test_a_weight_for_each_pallet_counts_every_pallet():
    assert [stop.weight / KG for stop in stops(BUILDER)] == [800, 650, 750]


@pytest.mark.parametrize(
    ("header", "kg"),
    [
        ("Peso unitario", 30),
        ("Kg/collo", 30),
        ("Weight per box", 30),
        ("Kg cad.", 30),
        ("Peso colli", 10),
        ("Peso", 10),
    ],
)
@pytest.mark.parametrize("other", ["Note", "Articolo"])
def test_a_weight_for_each_parcel_counts_every_parcel_once(header, kg, other):
    assert stops(f"Ordine;Cliente;Comune;Colli;{header};{other}\n7;Bar;Meta;3;10;vino")[0].weight == kg * KG


def test_a_contact_is_no_id():
    assert [stop.id for stop in stops(LAUNDRY)][2:] == ["B&B Sole", "Villa Flora"]


def test_a_vehicle_is_assigned_to_its_driver():
    assert [(each.capacity / KG, each.drivers) for each in fleet(ITALIAN_FLEET)] == [
        (1400, ("Esposito",)),
        (1050, ("Russo",)),
    ]


def test_clocking_off_is_no_break_and_a_van_that_is_not_in_use_stays_in():
    first, second = fleet(ENGLISH_FLEET)
    assert (first.shift, first.rest.length, second.count) == ((7 * HOUR, 16 * HOUR), 30 * MINUTE, 0)
    assert fleet("Van,Payload,Knock off\nTransit,1200,16:00")[0].rest is None


@pytest.mark.parametrize("text", [SIDEWAYS_FLEET, SIDEWAYS_FLEET.removeprefix("Mezzo"), f"Flotta\n{SIDEWAYS_FLEET}"])
def test_a_fleet_may_have_a_column_for_each_type(text):
    assert [(each.name, each.count, each.capacity / KG, each.shift.end / HOUR) for each in fleet(text)] == [
        ("Ducato", 2, 1400, 17),
        ("Daily", 1, 1050, 17),
        ("Doblò", 1, 650, 13),
    ]


def test_a_cell_of_the_fleet_is_typed_over():
    options = OPTIONS.setting("fleet_cell", "2:Portata=1200")
    assert fleet("Mezzo;Portata\nDucato;tanta", options)[0].capacity == 1200 * KG
