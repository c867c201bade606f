import random
from datetime import date, timedelta

import pytest

from app.market.currencies import CURRENCIES, Pair
from app.market.daycounts import year_fraction
from app.market.settlement import Settlement, days_between
from app.market.tenors import STANDARD_TENORS, Tenor
from tests.oracle import CALENDARS, DAY_COUNTS, from_ql, ql, to_ql

PAIRS = (
    "EURUSD USDJPY GBPUSD USDCHF USDCAD NZDUSD EURGBP EURJPY EURCHF GBPCAD EURSEK USDNOK USDMXN USDBRL AUDUSD"
)


@pytest.mark.parametrize("pair", PAIRS.split())
def test_spot_and_value_dates_agree_with_quantlib_on_every_trade_date(pair):
    settlement, codes = Settlement(Pair.of(pair)), {pair[:3], pair[3:]} - {"USD"}
    good = ql.JointCalendar(CALENDARS[pair[:3]], CALENDARS[pair[3:]], CALENDARS["USD"])
    if "AUD" in codes:
        for anzac_monday in date(2026, 4, 27), date(2027, 4, 26):  # which QuantLib lacks
            good.addHoliday(to_ql(anzac_monday))
    for trade in days_between(date(2021, 1, 1), date(2025, 12, 31)):
        start = to_ql(trade)
        own = [CALENDARS[code].advance(start, 1 if code == "CAD" else 2, ql.Days) for code in codes]
        spot = good.adjust(max(*own, CALENDARS["USD"].advance(start, 2 if "MXN" in codes else 1, ql.Days)))
        assert settlement.spot_date(trade) == from_ql(spot), trade
        for tenor in STANDARD_TENORS:
            rule = (ql.ModifiedFollowing, True) if tenor.months else (ql.Following, False)
            expected = from_ql(good.advance(spot, ql.Period(str(tenor)), *rule))
            assert settlement.value_date(trade, from_ql(spot), tenor) == expected, (trade, tenor)


@pytest.mark.parametrize("rule", DAY_COUNTS)
def test_day_counts_agree_with_quantlib(rule):
    rng = random.Random(rule)
    for _ in range(1000):
        start = date(2015, 1, 1) + timedelta(rng.randrange(4000))
        end = start + timedelta(rng.randrange(2000))
        ours = year_fraction(CURRENCIES["BRL"], start, end, "market" if rule == "bus252" else rule).value
        theirs = DAY_COUNTS[rule].yearFraction(to_ql(start), to_ql(end))
        assert float(ours) == pytest.approx(theirs, abs=1e-12), (start, end)


def test_a_computed_date_is_a_good_day():
    rng, listed = random.Random(1), [each for each in CURRENCIES.values() if each.calendar]
    for _ in range(2000):
        settlement = Settlement(Pair(*rng.sample(listed, 2)))
        trade = date(2024, 1, 1) + timedelta(rng.randrange(1500))
        spot = settlement.spot_date(trade)
        tenor = Tenor.of(rng.choice(["TOM", "SP", "SN", *(f"{rng.randint(1, 30)}{unit}" for unit in "DWM")]))
        for day in spot, settlement.value_date(trade, spot, tenor):
            assert day > trade
            assert day.weekday() < 5
            for currency in *settlement.pair.currencies, CURRENCIES["USD"]:
                assert not settlement.calendars.holiday(currency, day)


def test_a_moved_date_says_why():
    settlement = Settlement(Pair.of("EURUSD"))
    moved = settlement.why_value_moved(date(2026, 11, 23), date(2026, 11, 25), Tenor.of("1M"))
    assert moved == "The value date moved to Mon 28 Dec 2026: 25 Dec is Christmas Day for EUR and USD."
    back = settlement.why_value_moved(date(2026, 3, 26), date(2026, 3, 30), Tenor.of("2M"))
    assert back == "The value date moved back to Fri 29 May 2026 to stay in the month: 30 May is a Saturday."
    assert "does not delay spot" in settlement.why_spot_moved(date(2026, 11, 10), date(2026, 11, 12))
    assert settlement.why_value_moved(date(2026, 3, 10), date(2026, 3, 12), Tenor.of("3M")) is None
