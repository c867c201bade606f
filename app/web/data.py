"""Results as JSON and CSV. These keys and columns are permanent."""

import csv
import io
import json
from datetime import date
from decimal import Decimal
from typing import Any

from app.market.decimals import rounded
from app.pricing import Calculation, Check, Deal, Forward, Money, Note, Valuation
from app.pricing.amounts import Exchange
from app.pricing.arbitrage import Arbitrage
from app.pricing.check import Quote
from app.pricing.forward import Price
from app.pricing.implied import Implied
from app.pricing.value import Scenario

Data = dict[str, Any]

FACTOR_PLACES = 12


def _present(**values: object) -> Data:
    return {key: value for key, value in values.items() if value is not None}


def _text(value: object) -> str:
    if isinstance(value, Money):
        value = value.amount
    if isinstance(value, Decimal):
        return f"{value:f}"
    return value.isoformat() if isinstance(value, date) else str(value)


def as_json(data: Data) -> str:
    """With angle brackets escaped, so that echoed text is never markup wherever the JSON is pasted."""
    return json.dumps(data, default=_text).replace("<", "\\u003c").replace(">", "\\u003e") + "\n"


def as_csv(data: Data) -> str:
    """The table across tenors or, for an NDF with no market, across fixings. No cell holds typed text."""
    rows = data["tenors"] if "tenors" in data else data["fixings"]
    out = io.StringIO()
    columns = list(rows[0]) if rows else ["tenor", "forward", "points"]
    csv.writer(out).writerows([columns, *(map(_text, row.values()) for row in rows)])
    return out.getvalue()


def notes(items: list[Note]) -> list[Data]:
    return [note._asdict() for note in items]


def _deal(deal: Deal) -> Data:
    return _present(
        pair=deal.pair.code,
        side=deal.side,
        amount_ccy=deal.amount and deal.amount.currency,
        timing="market" if deal.trade_date else "simple",
        trade_date=deal.trade_date,
        tenor=deal.tenor,
        value_date=deal.value_date,
    )


def _price(price: Price, two_way: bool) -> Data:
    row: Data = {"forward": price.rate, "points": price.points}
    if price.term.date:
        row |= {"value_date": price.term.date, "days": int(price.term.days)}
    if two_way:
        row |= {"forward_bid": price.bid, "forward_ask": price.ask}
    return row | {"source": price.source}


def _amounts(exchange: Exchange | None) -> Data:
    return {"base_amount": exchange.base, "quote_amount": exchange.quote} if exchange else {}


def _forward(forward: Forward) -> Data:
    dates, market = forward.schedule, forward.market
    found = _deal(forward.deal) | {"spot": forward.quoting.spot} | _price(forward.price, forward.two_way)
    dealt = forward.two_way and forward.quoting.side != "mid"
    found |= _amounts(forward.exchange) | _present(
        spot_date=dates.spot_date,
        value_date=dates.term.date,
        days=int(dates.term.days) if dates.term.date else None,
        fixing_date=dates.fixing_date,
        window_start=forward.deal.window_start,
        window_priced_on=forward.window_priced_on,
        date_notes=dates.reasons or None,
        pip=forward.quoting.pip,
        premium_pct=forward.premium_pct,
        premium_annual_pct=forward.premium_annual_pct,
        forward_mid=forward.mid if forward.two_way else None,
        spread_pips=forward.spread_pips if dealt else None,
        spread_cost=forward.spread_cost if dealt else None,
    )
    for leg, growth in zip(("base", "quote"), forward.outright.growth or (), strict=False):
        found[f"{leg}_year_fraction"] = rounded(growth.years.value, FACTOR_PLACES)
        found[f"{leg}_growth"] = rounded(growth.factor, FACTOR_PLACES)
    tables = {"curve": market.curve, "base_curve": market.base_rate, "quote_curve": market.quote_rate}
    skipped = [
        {"field": field, "line": line}
        for field, table in tables.items()
        for line, _ in getattr(table, "skipped", ())
    ]
    tenors = [{"tenor": price.term.label} | _price(price, forward.two_way) for price in forward.ladder]
    return found | _present(skipped_lines=skipped or None, tenors=tenors)


def _implied(implied: Implied) -> Data:
    return _present(
        implied_base_rate=implied.base_rate,
        implied_quote_rate=implied.quote_rate,
        implied_basis_bp=implied.basis_bp,
    )


def calculation(result: Calculation) -> Data:
    alternatives = [
        _present(
            compounding=each.method,
            forward=each.rate,
            points=each.points,
            difference_pips=each.difference_pips,
            difference_amount=each.difference_amount,
        )
        for each in result.alternatives
    ]
    extras = _present(
        hedge_gain=result.hedge.chosen and result.hedge.chosen.gain,
        compounding=result.forward.market.compounding if alternatives else None,
        compoundings=alternatives or None,
    )
    return _forward(result.forward) | _implied(result.implied) | extras


def _quote(quote: Quote) -> Data:
    return _present(
        bank=quote.bank,
        quoted=quote.rate,
        markup_pips=quote.markup_pips,
        markup_bp=quote.markup_bp,
        markup_amount=quote.markup_amount,
    )


def _arbitrage(trade: Arbitrage) -> Data:
    steps = {"borrow": trade.borrowed, "convert": trade.converted, "deposit": trade.matured}
    steps |= {"deliver": trade.delivered, "repay": trade.repaid}
    return {
        "parity_forward": trade.parity,
        "arbitrage_profit": trade.profit,
        "arbitrage_ccy": trade.profit.currency,
        "arbitrage_steps": [{"step": step, "amount": m, "ccy": m.currency} for step, m in steps.items()],
    }


def check(result: Check) -> Data:
    found = _forward(result.forward) | _quote(result.quotes[0]) | _implied(result.implied)
    found["quotes"] = list(map(_quote, result.quotes))
    if result.arbitrage:
        found |= _arbitrage(result.arbitrage)
    if charge := result.credit:
        found |= _present(
            cva=charge.cva,
            cva_pips=charge.pips,
            cva_explained_pct=charge.explained_pct,
            markup_unexplained=charge.unexplained,
            discount_factor=rounded(charge.discount.factor, FACTOR_PLACES),
        )
    return found


def _scenarios(scenarios: tuple[Scenario, ...], rate: str, value: str) -> list[Data]:
    return [
        _present(move_pct=s.move, **{rate: s.rate, "forward": s.forward, value: s.value}) for s in scenarios
    ]


def valuation(result: Valuation) -> Data:
    found = _forward(result.forward) if result.forward else _deal(result.deal)
    found |= _amounts(result.contract)
    found |= _present(contract_rate=result.contract_rate, valuation_date=result.deal.trade_date)
    if mark := result.mark:
        found |= {
            "mtm_at_maturity": mark.mtm_at_maturity,
            "mtm": mark.mtm,
            "mtm_mid": mark.mtm_mid,
            "mtm_base": mark.mtm_base,
            "fee": mark.fee,
            "close_out": mark.close_out,
            "discount_factor": rounded(mark.discount.factor, FACTOR_PLACES),
            "scenarios": _scenarios(mark.scenarios, "spot", "mtm"),
        }
    if ndf := result.ndf:
        found |= _present(fixing=ndf.fixing, fixing_date=ndf.fixing_date, ndf_settlement=ndf.settlement)
        found["fixings"] = _scenarios(ndf.scenarios, "fixing", "ndf_settlement")
    return found
