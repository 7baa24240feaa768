from cvrptw import check, read_day
from cvrptw.model.units import KG, KM, MINUTE
from tests.days import file

NODES = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 1 1\nDEMAND_SECTION\n1 0\n2 0\n3 5\n"


def instance(kind, head, sections):
    return read_day(file(f"NAME: t\nTYPE: {kind}\nDIMENSION: 3\nVEHICLES: 3\n{head}{NODES}{sections}EOF\n", "t.vrp"))


def test_each_vehicle_leaves_from_its_own_depot():
    sections = "VEHICLES_DEPOT_SECTION\n1 1\n2 2\n3 2\nDEPOT_SECTION\n1\n2\n"
    day = instance("MDVRPTW", "CAPACITY: 9\nVEHICLES_MAX_DURATION: 45\n", sections)
    assert [(v.start.id, v.max_work) for v in day.vehicles.values()] == [(base, 45 * MINUTE) for base in "011"]
    assert [check(day, {name: ["2"]}).distance for name in ("van-1 1", "van-2 1")] == [2 * 1414, 2 * 3606]


def test_goods_are_released_and_vehicles_reload():
    sections = "RELEASE_TIME_SECTION\n1 0\n2 0\n3 70\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2 1\n3 1\nDEPOT_SECTION\n1\n"
    plan = check(instance("MTVRPTWR", "CAPACITY: 9\n", sections), {"van 1": ["1", "0", "2"]})
    assert (plan.status, plan.last_return) == ("feasible", 70 * MINUTE + 2 * 84)


def test_a_mixed_fleet_is_priced_in_cents():
    sections = "CAPACITY_SECTION\n1 4\n2 4\n3 9\nVEHICLES_FIXED_COST_SECTION\n1 100\n2 100\n3 700\n"
    day = instance("HFVRP", "", sections + "VEHICLES_UNIT_DISTANCE_COST_SECTION\n1 50\n2 50\n3 80\nDEPOT_SECTION\n1\n")
    assert [(kind.count, kind.capacity) for kind in day.fleet] == [(2, 4 * KG), (1, 9 * KG)]
    assert check(day, {"van-2 1": ["1"]}).cost == 700 + 10 * 80


def test_li_and_lims_rows_name_their_partners():
    rows = "2\t20\t1\r\n0\t0\t0\t0\t0\t200\t0\t0\t0\r\n1\t3\t4\t-6\t0\t90\t10\t2\t0\r\n2\t6\t8\t6\t0\t90\t10\t0\t1\r\n"
    day = read_day(file(rows, "t.txt"))
    plan = check(day, {"van 1": ["2", "1"]})
    assert (plan.status, plan.distance, plan.routes[0].peak_load) == ("feasible", 20 * KM, 6 * KG)
    assert check(day, {"van 1": ["1", "2"]}).status == "violated"
