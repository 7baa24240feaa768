"""Programs written against commits 86eb470 and a1a03ab get the same answers from this code."""

import pytest

from tests.promises import recording, second_program
from tests.promises.released_program import ANSWERS, PARTS, answers_to

RECORDED = recording.read(ANSWERS)
SECOND = recording.read(second_program.ANSWERS)


@pytest.mark.parametrize("part", RECORDED | PARTS)
def test_the_released_program_gets_the_recorded_answers(part):
    recording.require_same(RECORDED[part], answers_to(PARTS[part]))


@pytest.mark.parametrize("part", SECOND | second_program.PARTS)
def test_the_second_program_gets_the_recorded_answers(part):
    recording.require_same(SECOND[part], answers_to(second_program.PARTS[part]))


def test_a_key_may_be_added():
    recording.require_same({"routes": [{"cost": 1}]}, {"routes": [{"cost": 1.0, "km": 2}], "km": 2})


@pytest.mark.parametrize("found", [{}, {"a": []}, {"a": [1, 1]}, {"a": [True]}, {"a": ["1"]}, {"a": [1.001]}, {"a": 1}])
def test_nothing_else_may_change(found):
    with pytest.raises(AssertionError, match="/a"):
        recording.require_same({"a": [1]}, found)
