import subprocess
import sys
from dataclasses import replace
from datetime import date
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

import pytest

from app.pricing import (
    Compounding,
    Deal,
    InputError,
    Market,
    Money,
    Pair,
    Tenor,
    TwoWay,
    calculate,
    price_forward,
)
from tests.oracle import DAY_COUNTS, ql, to_ql
from tests.pricing.deals import samples

RULES = {
    "simple": (ql.Simple, ql.Annual),
    "continuous": (ql.Continuous, ql.Annual),
    "annual": (ql.Compounded, ql.Annual),
    "semiannual": (ql.Compounded, ql.Semiannual),
    "quarterly": (ql.Compounded, ql.Quarterly),
    "monthly": (ql.Compounded, ql.Monthly),
    "daily": (ql.Compounded, ql.Daily),
}
OWN_DAY_COUNT = {"JPY": "act365", "GBP": "act365", "CAD": "act365", "BRL": "bus252"}
TEXTBOOK = (
    Deal(Pair.of("EURUSD"), Tenor.of("6M")),
    Market(TwoWay.of("1.1"), base_rate=Decimal(2), quote_rate=Decimal(3)),
)


def growth(currency, rate, forward, compounding="simple"):
    count = forward.deal.day_count
    count = OWN_DAY_COUNT.get(currency.code, "act360") if count == "market" else count
    rule = RULES["annual" if (count, compounding) == ("bus252", "simple") else compounding]
    dates = to_ql(forward.schedule.spot_date), to_ql(forward.schedule.term.date)
    return ql.InterestRate(float(rate) / 100, DAY_COUNTS[count], *rule).compoundFactor(*dates)


@pytest.mark.parametrize("compounding", RULES)
def test_forwards_agree_with_quantlib_before_rounding(compounding):
    for rng, deal, market in samples():
        day_count = rng.choice(["market", "market", "act360", "act365", "30360"])
        market = replace(market, compounding=Compounding(compounding))
        forward = price_forward(replace(deal, day_count=day_count), market)
        base = growth(deal.pair.base, market.base_rate, forward, compounding)
        quote = growth(deal.pair.quote, market.quote_rate, forward, compounding)
        expected = float(market.spot.mid) * quote / base
        assert float(forward.outright.rate.mid) == pytest.approx(expected, rel=1e-12)


def test_inverting_the_pair_inverts_the_forward():
    for _, deal, market in samples():
        turned = Market(
            TwoWay.of(1 / market.spot.mid), base_rate=market.quote_rate, quote_rate=market.base_rate
        )
        one = price_forward(deal, market)
        other = price_forward(replace(deal, pair=deal.pair.inverse()), turned)
        assert one.schedule.term.date == other.schedule.term.date
        assert abs(one.outright.rate.mid * other.outright.rate.mid - 1) < Decimal("1e-25")


def test_a_forward_allows_no_arbitrage_beyond_its_rounding():
    for _, deal, market in samples():
        forward = price_forward(deal, market)
        base = growth(deal.pair.base, market.base_rate, forward)
        deposit_then_sell_forward = base * float(forward.rate)
        sell_then_deposit = float(market.spot.mid) * growth(deal.pair.quote, market.quote_rate, forward)
        half_a_place = 0.5001 * 10.0 ** forward.rate.as_tuple().exponent
        assert abs(deposit_then_sell_forward - sell_then_deposit) <= base * half_a_place


def test_what_is_shown_multiplies_out():
    for rng, deal, market in samples():
        forward = price_forward(replace(deal, decimals=rng.choice([None, 2, 4, 10])), market)
        base, quote = forward.exchange.base, forward.exchange.quote
        assert market.spot.mid + forward.price.points * deal.pair.quote.pip == forward.rate
        if deal.amount == base:
            shown, exact = quote, base.amount * forward.rate
        else:
            shown, exact = base, quote.amount / forward.rate
        unit = Decimal(1 if shown.currency.code == "JPY" else "0.01")
        assert str(shown.amount) == str(exact.quantize(unit, ROUND_HALF_UP))


def test_the_largest_amount_at_the_largest_rate_is_exact():
    pair, amount, spot = Pair.of("EURUSD"), "999999999999999.99", "99999999.1234567891"
    deal = Deal(pair, Tenor.of("1M"), amount=Money(Decimal(amount), pair.base), decimals=10)
    paid = price_forward(deal, Market(TwoWay.of(spot), TwoWay.of("0"))).exchange.pay
    assert Fraction(paid.amount) == round(Fraction(amount) * Fraction(spot), 2)


def test_a_half_rounds_away_from_zero():
    deal = replace(TEXTBOOK[0], decimals=4)
    assert str(price_forward(deal, Market(TwoWay.of("1.1"), TwoWay.of("0.5"))).rate) == "1.1001"


def test_the_callers_decimal_context_changes_nothing():
    with localcontext(prec=3, rounding=ROUND_DOWN):
        assert str(calculate(*TEXTBOOK).forward.rate) == "1.105446"  # 1.1 × 1.015 / 1.01


def test_the_premium_is_annualised():
    forward = price_forward(*TEXTBOOK)  # 0.005446 / 1.1, and twice that
    assert (str(forward.premium_pct), str(forward.premium_annual_pct)) == ("0.4951", "0.9902")


def test_compoundings_stand_side_by_side_with_the_linear_approximation():
    deal = replace(TEXTBOOK[0], amount=Money(Decimal(1_000_000), TEXTBOOK[0].pair.base))
    rows = {each.method: each for each in calculate(deal, TEXTBOOK[1], side_by_side=True).alternatives}
    assert set(rows) == {*RULES, "linear"}
    assert str(rows["continuous"].rate) == "1.105514"  # 1.1 × e^0.005
    linear = rows["linear"]  # 1.1 × 1.005 = 1.1055, against 1.105446
    assert (linear.difference_pips, str(linear.difference_amount)) == (Decimal("0.54"), "USD 54.00")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"tenor": None}, "tenor"),
        ({"tenor": Tenor.of("TOD"), "trade_date": date(2026, 12, 25)}, "tenor"),
        ({"tenor": Tenor.of("1.5M"), "trade_date": date(2026, 3, 10)}, "tenor"),
        ({"value_date": date(2026, 3, 9), "trade_date": date(2026, 3, 10)}, "value_date"),
        ({"value_date": date(2077, 3, 9), "trade_date": date(2026, 3, 10)}, "value_date"),
        ({"trade_date": date(2099, 12, 1)}, "tenor"),
    ],
)
def test_a_deal_that_cannot_settle_is_refused_by_field(changes, field):
    with pytest.raises(InputError) as refusal:
        price_forward(replace(TEXTBOOK[0], **changes), TEXTBOOK[1])
    assert refusal.value.field == field


def test_pricing_needs_no_web_framework():
    code = "import sys, app.pricing; sys.exit('flask' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
