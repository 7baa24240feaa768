"""Small days with known answers, through the command line.

`every_leg` is a matrix with one time throughout, and `lists` holds further lists by name. `outlines` is GeoJSON.
"""

import json
import re
import tomllib
from pathlib import Path

import pytest

CASES = {
    f"{path.stem}:{name}": case
    for path in sorted(Path(__file__).parent.glob("*.toml"))
    for name, case in tomllib.loads(path.read_text(encoding="utf-8")).items()
}


def arguments_for(case, folder):
    texts = {
        name: case[name] for name in ("deliveries", "matrix", "distances", "fleet", "traffic", "zones") if name in case
    }
    if "every_leg" in case:
        ids = [re.split("[,;]", line)[0] for line in case["deliveries"].splitlines()[1:]]
        rows = (",".join([one, *(str(case["every_leg"] * (one != other)) for other in ids)]) for one in ids)
        texts["matrix"] = "\n".join([",".join(["", *ids]), *rows])
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text, encoding=case.get("encoding", "utf-8"))
        yield from [f"--{name}"] * (name != "deliveries")
        yield folder / f"{name}.csv"
    for name, text in case.get("lists", {}).items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        yield folder / f"{name}.csv"
    if "outlines" in case:
        (folder / "zones.geojson").write_text(case["outlines"], encoding="utf-8")
        yield from ("--zones", folder / "zones.geojson")
    yield from case.get("args", "").split()


@pytest.mark.parametrize("name", CASES)
def test_case(name, cli, tmp_path):
    expected = dict(CASES[name]["expect"])
    ran = cli("solve", *arguments_for(CASES[name], tmp_path), "--json", "--time-limit", 5)
    assert ran.status == (2 if "error" in expected else 1 if "reasons" in expected else 0), ran.err
    if "error" in expected:
        assert not ran.out and [word for word in expected["error"] if word not in ran.err] == []
        return
    plan = json.loads(ran.out)
    starts = {stop["id"]: stop["start"] for route in plan["routes"] for stop in route["stops"]}
    plan |= {"starts": starts, "order": list(starts), "served": sorted(starts), "stops": len(starts)}
    plan["vehicles"] = sorted(route["vehicle"] for route in plan["routes"])
    plan["reasons"] = sorted(stop["reason"] for stop in plan["unserved"])
    plan["senders"] = {stop["id"]: stop.get("sender") for route in plan["routes"] for stop in route["stops"]}
    plan["on"] = {stop["id"]: route["vehicle"] for route in plan["routes"] for stop in route["stops"]}
    plan["waiting"] = {stop["id"]: stop["until"] for stop in plan.get("waiting", [])}
    if together := expected.pop("together", None):
        orders = [[stop["id"] for stop in route["stops"]] for route in plan["routes"]]
        assert any(
            set(ids[first : first + len(together)]) == set(together) for ids in orders for first in range(len(ids))
        )
    if "warning" in expected:
        assert expected.pop("warning") in " ".join(plan["warnings"])
    for key, value in expected.items():
        assert plan[key] == (pytest.approx(value, abs=0.02) if isinstance(value, int | float) else value), key
