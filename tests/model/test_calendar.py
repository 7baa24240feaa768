from datetime import date

import pytest

from cvrptw.model.calendar import Calendar, Closure, public_holidays


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        (date(2027, 3, 1), date(2027, 3, 2)),
        (date(2027, 3, 5), date(2027, 3, 6)),
        (date(2027, 3, 27), date(2027, 3, 30)),
        (date(2026, 12, 24), date(2026, 12, 28)),
        (date(2026, 12, 31), date(2027, 1, 2)),
    ],
    ids=["a Monday", "Saturdays are worked", "Easter", "Christmas", "New Year"],
)
def test_the_next_working_day_skips_sundays_and_public_holidays(after, expected):
    assert Calendar().next_working_day(after) == expected


def test_the_offices_own_closed_days_are_skipped_too():
    summer = Closure(date(2027, 8, 9), date(2027, 8, 20))
    calendar = Calendar(closed_weekdays=frozenset({5, 6}), closures=(summer,))
    assert calendar.next_working_day(date(2027, 8, 6)) == date(2027, 8, 23)


def test_a_holiday_is_named_in_each_language():
    assert [public_holidays(2027, each)[date(2027, 1, 6)] for each in ("en", "it")] == ["Epiphany", "Epifania"]
