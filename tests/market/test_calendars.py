import tomllib
from datetime import date
from pathlib import Path

import pytest

from app.market.calendars import STANDARD, Calendars
from app.market.currencies import CURRENCIES
from app.market.settlement import days_between
from tests.oracle import CALENDARS, to_ql

DIFFERENCES = tomllib.loads(Path(__file__).with_name("holiday_differences.toml").read_text(encoding="utf-8"))


def is_open(code, day, calendars=STANDARD):
    return calendars.is_open(CURRENCIES[code], date.fromisoformat(str(day)))


@pytest.mark.parametrize("code", CALENDARS)
def test_holidays_are_quantlibs_but_for_the_explained_differences(code):
    listed = DIFFERENCES.get(code, {})
    first, last = listed.get("years", (2015, 2030))
    found = {"closed": set(), "open": set()}
    for day in days_between(date(first, 1, 1), date(last, 12, 31)):
        if day.weekday() < 5 and is_open(code, day) != CALENDARS[code].isBusinessDay(to_ql(day)):
            found["open" if is_open(code, day) else "closed"].add(str(day))
    assert found == {kind: set(" ".join(listed.get(kind, {}).values()).split()) for kind in found}


@pytest.mark.parametrize(
    ("code", "day", "expected"),
    [
        ("USD", "2026-07-03", True),  # the Friday before a Saturday holiday
        ("USD", "2026-04-03", True),  # Good Friday closes the exchange, not the Fed
        ("JPY", "2026-12-31", False),
        ("CHF", "2026-12-24", True),
        ("CHF", "2026-12-31", True),
        ("NOK", "2026-12-24", False),
        ("NOK", "2026-12-31", True),
        ("CAD", "2026-04-06", True),  # Easter Monday
        ("PLN", "2024-12-24", True),
        ("PLN", "2025-12-24", False),
        ("BRL", "2026-12-24", True),
        ("CNH", "2026-12-25", False),  # Hong Kong
        ("CNH", "2026-10-07", False),  # Beijing
        ("COP", "2026-07-20", False),  # Independence Day
        ("COP", "2026-01-12", False),  # Epiphany moves to Monday
        ("KES", "2026-12-25", True),  # no calendar
    ],
)
def test_a_calendar_is_the_days_on_which_payments_settle(code, day, expected):
    assert is_open(code, day) is expected


def test_every_listed_currency_has_holidays_from_the_first_year_to_the_last():
    listed = [currency for currency in CURRENCIES.values() if currency.calendar]
    assert len(listed) == 33
    for currency in listed:
        for year in 1999, 2099:
            closed = (
                STANDARD.holiday(currency, d) for d in days_between(date(year, 1, 1), date(year, 12, 31))
            )
            assert any(closed), (currency, year)


def test_lunar_and_decreed_years_are_estimates():
    assert STANDARD.is_estimate(CURRENCIES["CNY"], 2031)
    assert not STANDARD.is_estimate(CURRENCIES["CNY"], 2025)
    assert not STANDARD.is_estimate(CURRENCIES["EUR"], 2031)


def test_local_changes_reach_the_calendars_built_on_them_and_no_others():
    changed = Calendars({"HKD": {date(2026, 3, 10): "a typhoon", date(2026, 12, 25): None}})
    assert not is_open("CNH", "2026-03-10", changed)
    assert is_open("HKD", "2026-12-25", changed)
    assert is_open("HKD", "2026-03-10")
