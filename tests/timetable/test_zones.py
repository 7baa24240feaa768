import datetime
from dataclasses import replace

import pytest

from cvrptw import check, replan
from cvrptw.model import Position, Window
from cvrptw.model.calendar import Calendar, Closure
from cvrptw.model.news import News
from cvrptw.model.units import DAY, MINUTE
from cvrptw.planning.remedies import remedies
from cvrptw.planning.replan import as_it_stands
from cvrptw.solve.merged_day import merge_doors
from cvrptw.timetable.reasons import held_stops
from tests.days import at, day_of, stop, van, windows
from tests.zones import zone, zoned

MONDAY = datetime.date(2027, 3, 1)
POMPEI = Position(40.75, 14.5)


def alone(day):
    return check(day, {"van 1": ["A"]})


def rules(plan):
    return [violation.rule for violation in plan.violations]


@pytest.mark.parametrize(
    ("address", "town", "is_inside"),
    [
        ("Sorrento", "SORRENTO", True),
        ("Via Roma 3 80067 Sorrento NA", "Sorrento (NA)", True),
        ("Corso Italia Sorrento", "Sorrento", True),
        ("Via Roma 1, Sorento", "Sorrento", True),
        ("Via Roma 1, S. Agnello", "Sant'Agnello", True),
        ("Via Roma 1, C/mare di Stabia", "Castellammare", True),
        ("Via Roma 2, fraz. Bomerano, Agerola", "Bomerano", True),
        ("Via Roma 2, fraz. Bomerano, Agerola", "Agerola", True),
        ("Via Roma 1, Vomero, Napoli", "Napoli", True),
        ("Scala", "Scala", True),
        ("84010 Scala", "Scala", True),
        ("Via Roma 3, 84010 Scala (SA)", "Scala", True),
        ("Via Roma 3, Scala B, Pompei", "Scala", False),
        ("Via Roma 1, Piano di Sorrento", "Sorrento", False),
        ("Via Sorrento 5, Pompei", "Sorrento", False),
        ("Via Roma 1, Sorrento, Napoli", "Napoli", False),
    ],
)
def test_a_stop_is_in_a_zone_by_its_town_and_not_by_its_street_or_province(address, town, is_inside):
    day = zoned(day_of(stop("A", address=address)), zone("Z", towns=(town,)))
    day = replace(day, depot=replace(day.depot, position=POMPEI))
    assert bool(day.zones_of(day.stop("A"))) == is_inside


def test_an_outline_does_not_hold_what_lies_in_its_hole():
    ring = zone("Ring", outline=((((0, 0), (0, 9), (9, 9), (9, 0)), ((4, 4), (4, 6), (6, 6), (6, 4))),))
    assert [ring.encloses(Position(each, each)) for each in (2, 5, 10)] == [True, False, False]


@pytest.mark.parametrize(("depart", "start"), [("07:00", "08:00"), ("08:46", "11:00"), ("11:51", "14:00")])
def test_two_windows_and_two_spells_meet_in_three_pieces(depart, start):
    shop = stop("A", "08:00-12:00", "14:00-18:00", zone="Z")
    day = zoned(day_of(shop, hours="07:00-20:00", depart=at(depart)), zone("Z", "07:00-09:00", "11:00-15:00"))
    plan = alone(day)
    assert plan.routes[0].stops[0].start == at(start) and not plan.violations


@pytest.mark.parametrize("leeway", [{}, {"buffer": 900}, {"late_allowed": 3600}, {"late_for": (("A", 3600),)}])
def test_nothing_stretches_access_hours(leeway):
    def leaving_at(time):
        return zoned(day_of(stop("A", zone="Z"), hours=f"{time}-18:00", **leeway), zone("Z", "07:00-09:00"))

    assert not alone(leaving_at("08:45")).violations
    forced = alone(leaving_at("08:46"))
    assert rules(forced) == ["zone"] and not forced.late
    assert "from 08:56 to 09:01, but Z is open only 07:00–09:00" in forced.violations[0].message
    left = check(forced.day, {})
    assert left.unserved[0].reason == "zone" and remedies(left, forced.day.stop("A")) == []


def test_allowed_lateness_may_reach_a_spell_that_opens_after_the_window():
    day = zoned(day_of(stop("A", "09:00-10:00", zone="Z"), late_allowed=30 * MINUTE), zone("Z", "10:20-12:00"))
    plan = alone(day)
    assert plan.late == 20 * MINUTE and not plan.violations


def test_a_stop_can_slip_only_until_its_service_would_outlast_the_spell():
    day = zoned(day_of(stop("A", zone="Z")), zone("Z", "07:00-10:00"))
    assert alone(day).routes[0].stops[0].latest_start == at("09:55")


@pytest.mark.parametrize(
    ("customer", "spell", "reason", "words"),
    [
        (stop("A", "10:00-12:00"), "07:00-09:00", "zone", "has no time for 5 min"),
        (stop("A"), "19:00-21:00", "zone", "Z is open 19:00–21:00"),
        (stop("A", "08:00-09:05"), "07:00-12:00", "window", "09:05"),
        (stop("A", kg=2000), "07:00-09:00", "capacity", "2,000 kg"),
    ],
)
def test_the_reason_is_the_zone_only_if_the_stop_could_be_served_without_it(customer, spell, reason, words):
    (entry,) = check(zoned(day_of(replace(customer, zone="Z")), zone("Z", spell)), {}).unserved
    assert entry.reason == reason and words in entry.message


def test_a_banned_type_breaks_a_rule_and_is_no_remedy():
    day = day_of(stop("A", kg=1200, zone="Z"), fleet=[van(), van(name="pickup", kg=1500)])
    day = zoned(day, zone("Z", closed_to=frozenset({"Pickup"})))
    assert rules(check(day, {"pickup 1": ["A"]})) == ["zone"]
    left = check(day, {})
    assert left.unserved[0].reason == "zone" and "Z is closed to the type pickup" in left.unserved[0].message
    assert remedies(left, day.stop("A")) == []


def test_a_zones_parking_replaces_the_days_and_the_longest_counts():
    day = day_of(stop("A", zone="X"), stop("B", zone="X, Y"), stop("C"), parking=240)
    day = zoned(day, zone("X", parking=0), zone("Y", parking=600))
    assert [visit.parking for visit in check(day, {"van 1": "ABC"}).routes[0].stops] == [0, 600, 240]


def test_a_spell_that_passes_midnight_covers_this_morning_and_this_evening():
    night = replace(zone("Z"), hours=(Window(at("20:00"), DAY + at("10:00")),))
    day = zoned(day_of(stop("A", zone="Z")), night)
    assert day.access(day.stop("A")) == windows("00:00-10:00", "20:00-34:00")


def test_a_delay_that_takes_the_next_stop_past_the_gate_is_flagged():
    plan = alone(zoned(day_of(stop("A", zone="Z")), zone("Z", "07:00-09:30")))
    now = at("09:05")
    assert rules(as_it_stands(plan, now, [News("late", now, "van 1", length=20 * MINUTE)])) == ["zone"]


def test_a_parcel_on_board_that_misses_the_gate_names_the_zone():
    day = zoned(day_of(stop("B"), stop("A", zone="Z")), zone("Z", "07:00-09:40"))
    plan = replan(check(day, {"van 1": "BA"}), at("09:12"), late={"van 1": 45 * MINUTE}, time_limit=0.2)
    (entry,) = plan.unserved
    assert "on board van 1" in entry.message and "Z is open 07:00–09:40" in entry.message


def hills(*stops, date=MONDAY):
    return zoned(day_of(*stops, date=date), zone("Hills", days=frozenset({2, 4})))


def due_in(days, stop_id="A", **more):
    return stop(stop_id, zone="Hills", due=MONDAY + datetime.timedelta(days), **more)


def test_a_stop_waits_for_its_zones_day_only_if_it_can_and_no_van_goes_there():
    (entry,) = check(hills(due_in(2)), {}).deferred
    assert (entry.until, entry.reason) == (datetime.date(2027, 3, 3), "zone")
    assert not held_stops(hills(due_in(1)))
    assert not held_stops(hills(due_in(4), stop("B", zone="Hills")))
    assert not held_stops(hills(due_in(4, vehicle="van 1")))
    assert not held_stops(hills(due_in(4), date=datetime.date(2027, 3, 3)))


def test_a_stop_that_no_van_can_serve_takes_none_to_its_zone():
    for hopeless in (stop("B", "05:00-06:00", zone="Hills"), stop("B", zone="Hills", kg=5000)):
        assert list(held_stops(hills(due_in(4), hopeless))) == ["A"]


def test_a_zones_next_day_is_one_on_which_the_office_works():
    wednesday = datetime.date(2027, 3, 3)
    day = hills(due_in(9)).with_date(MONDAY, None, Calendar(closures=(Closure(wednesday, wednesday),)))
    assert day.next_day_for(day.stop("A")) == datetime.date(2027, 3, 5)
    before_a_holiday = hills(due_in(200), date=datetime.date(2027, 6, 1))
    assert before_a_holiday.next_day_for(day.stop("A")) == datetime.date(2027, 6, 4)


def one_house(*, is_parted=False, **rules):
    """Only B names the zone. C is next door."""
    stops = [
        stop("A", address="V. Roma 1, Sorrento", priority=1, is_parted=is_parted),
        stop("B", address="Via Roma 1, Sorrento", zone="Centro, nord"),
        stop("C", address="Via Roma 3, Sorrento"),
    ]
    return zoned(day_of(*stops, legs={"AB": 0, "BA": 0}, **rules), zone("Centro, nord", "14:00-16:00"))


@pytest.mark.parametrize("how", [{}, {"doors": "apart"}, {"is_parted": True}])
def test_a_zone_cell_holds_for_the_whole_house(how):
    day = one_house(**how)
    assert [bool(day.zones_of(each)) for each in day.stops] == [True, True, False]
    assert alone(day).routes[0].stops[0].start == at("14:00")


def test_a_house_keeps_its_zone_in_a_day_that_lacks_the_consignment_which_named_it():
    for day in (merge_doors(one_house()).day, one_house().without(frozenset("B"))):
        assert [(each.id, bool(day.zones_of(each))) for each in day.stops] == [("A", True), ("C", False)]


def test_a_house_is_in_the_zones_of_all_its_cells():
    day = one_house()
    day = zoned(day.with_stop(replace(day.stop("A"), zone="Hills")), *day.zones, zone("Hills"))
    assert [len(day.zones_of(each)) for each in day.stops] == [2, 2, 0]
