"""The commands with several lists. The lists are made up."""

import json

import pytest

from tests.files.test_several_lists import FIFTH, OWN, SHOP


@pytest.mark.parametrize("sheet", ["routes.csv", "routes.xlsx"])
def test_the_commands_take_several_lists_and_their_own_sheets(cli, tmp_path, sheet):
    lists = [tmp_path / f"{name}.csv" for name in ("own", "shop", "late")]
    for path, text in zip(lists, (OWN, SHOP + FIFTH, "Nr;Cliente;Lat;Lon;Peso\n3;Bar Sei;40,7;14,4;1"), strict=True):
        path.write_text(text)

    def served(*arguments):
        ran = cli(*arguments, "--json")
        assert ran.status == 0, ran.err
        return [stop["id"] for route in json.loads(ran.out)["routes"] for stop in route["stops"]]

    planned = served("solve", *lists[:2], "--out", tmp_path, "--format", "csv,xlsx", "--time-limit", 1)
    assert served("check", *lists[:2], "--routes", tmp_path / sheet) == planned
    after = served("replan", *lists, "--routes", tmp_path / sheet, "--now", "09:30", "--time-limit", 1)
    assert sorted(after) == ["late/3", "own/1", "own/2", "shop/1", "shop/2", "shop/3"]
    assert len(json.loads(cli("locate", *lists, "--json").out)["places"]) == 7


def test_a_wrong_cell_is_mended_by_the_flag_that_its_error_gives(cli, tmp_path):
    lists = [tmp_path / "own.csv", tmp_path / "shop.csv"]
    lists[0].write_text(OWN)
    lists[1].write_text(SHOP.replace("1,5", "heavy"))
    refused = cli("locate", *lists)
    assert refused.status == 2 and '--in-list "shop.csv:cell=3:Peso=..."' in refused.err
    assert cli("locate", *lists, "--in-list", "shop.csv:cell=3:Peso=2").status == 0
