import math
import random
import statistics
from dataclasses import replace
from decimal import Decimal

import pytest

from app.pricing import Credit, Deal, Market, Money, Pair, Side, Tenor, TwoWay, check_quotes
from tests.pricing.deals import number, samples

EURUSD = Pair.of("EURUSD")
DEAL = Deal(EURUSD, Tenor.of("6M"), amount=Money(Decimal(1_000_000), EURUSD.base))
FLAT = Market(TwoWay.of("1.2"), TwoWay.of("0"))


def cva(vol=10, spread=200, months=12):
    deal, credit = replace(DEAL, tenor=Tenor.of(f"{months}M")), Credit(Decimal(vol), Decimal(spread))
    return check_quotes(deal, FLAT, [Decimal("1.21")], credit).credit.cva.amount


def test_quotes_are_ranked_for_the_users_side():
    quoted = [Decimal("1.2010"), Decimal("1.1990"), Decimal("1.2005")]
    buying, selling = (check_quotes(replace(DEAL, side=side), FLAT, quoted).quotes for side in Side)
    assert [(each.bank, each.markup_amount.amount) for each in buying] == [(2, -1000), (3, 500), (1, 1000)]
    assert [(each.bank, each.markup_pips) for each in selling] == [(1, -10), (3, -5), (2, 10)]


def test_the_upside_down_formula_gives_away_a_riskless_profit():
    market = Market(TwoWay.of("1.1"), base_rate=Decimal(2), quote_rate=Decimal(3))
    trade = check_quotes(DEAL, market, [Decimal("1.0946")]).arbitrage
    assert str(trade.matured) == "USD 1,116,500.00"  # 1,000,000 × 1.1 × 1.015
    assert str(trade.profit) == "EUR 10,007.31"  # 1,116,500 / 1.0946 − 1,010,000
    assert trade.on_users_side


def test_the_arbitrage_steps_add_up_to_the_stated_profit():
    for rng, deal, market in samples():
        fair = check_quotes(deal, market, [market.spot.mid]).forward.rate
        quoted = round(fair * (1 + rng.choice([-1, 1]) * number(rng, 0.002, 0.02)), 6)
        trade = check_quotes(deal, market, [quoted]).arbitrage
        way = 1 if trade.borrowed.currency == deal.pair.base else -1
        for result, start, factor in [
            (trade.converted, trade.borrowed, market.spot.mid**way),
            (trade.matured, trade.converted, trade.deposit.factor),
            (trade.delivered, trade.matured, quoted**-way),
            (trade.repaid, trade.borrowed, trade.loan.factor),
        ]:
            assert abs(result.amount - start.amount * factor) <= Decimal("0.5").scaleb(
                -result.currency.minor_units
            )
        assert trade.profit.amount == trade.delivered.amount - trade.repaid.amount > 0


def test_cva_rises_with_volatility_spread_and_time():
    rng = random.Random(1)
    for _ in range(50):
        start = {"vol": rng.randint(1, 40), "spread": rng.randint(5, 1000), "months": rng.randint(1, 60)}
        for name, value in start.items():
            assert cva(**start | {name: value + rng.randint(1, 20)}) > cva(**start)
    assert cva(vol=0) == cva(spread=0) == 0


@pytest.mark.parametrize(("vol", "spread", "years"), [(8, 200, 1), (25, 900, 5)])
def test_cva_agrees_with_a_simulation_of_defaults(vol, spread, years):
    rng, hazard, sigma = random.Random(7), spread / 10_000 / 0.6, vol / 100
    defaults = 1 - math.exp(-hazard * years)
    losses = []
    for _ in range(200_000):  # each path is one on which the user defaults before the value date
        when = -math.log(1 - rng.random() * defaults) / hazard
        rate = 1.2 * math.exp(rng.gauss(-(sigma**2) * when / 2, sigma * math.sqrt(when)))
        losses.append(defaults * 0.6 * 1_000_000 * max(1.2 - rate, 0))
    error = statistics.stdev(losses) / math.sqrt(len(losses))
    assert float(cva(vol, spread, 12 * years)) == pytest.approx(statistics.fmean(losses), abs=3 * error)


@pytest.mark.parametrize(("vol", "spread", "years"), [(0.1, 1, 1), (8, 200, 1), (200, 5000, 30)])
def test_cva_agrees_with_its_integral_taken_numerically(vol, spread, years):
    hazard, step, normal = spread / 10_000 / 0.6, years / 100_000, statistics.NormalDist()
    times = ((index + 0.5) * step for index in range(100_000))
    area = sum(
        (2 * normal.cdf(vol / 200 * u**0.5) - 1) * hazard * math.exp(-hazard * u) * step for u in times
    )
    assert float(cva(vol, spread, 12 * years)) == pytest.approx(0.6 * 1_200_000 * area, rel=1e-5, abs=0.005)
