from dataclasses import replace

import pytest

from cvrptw.reports.office.quality import quality
from cvrptw.wording import speaking


@pytest.mark.parametrize(
    ("objective", "share", "sentence"),
    [
        ("travel", 0.98, "No plan can be more than 2% shorter."),
        ("travel", 0.9799, "No plan can be more than 2.1% shorter."),
        ("working-time", 0.99999, "No plan can be more than 0.1% shorter."),
        ("balanced", 0.9, "No plan's longest day can be more than 10% shorter."),
        ("travel", 0.89, ""),
        ("travel", 0, ""),
    ],
)
def test_the_saving_is_rounded_up_and_left_unsaid_where_it_is_wide(published, objective, share, sentence):
    plan = replace(published, objective=objective)
    assert quality(replace(plan, lower_bound=share * plan.value)) == sentence


def test_a_cost_is_cheaper_in_both_languages(courier_plan):
    plan = replace(courier_plan, objective="cost", lower_bound=0.975 * courier_plan.cost / 100)
    assert quality(plan) == "No plan can be more than 2.5% cheaper."
    with speaking("it"):
        assert quality(plan) == "Nessun piano può far risparmiare più di un 2,5%."
