"""What banks' quotes cost over the fair forward."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from app.market.decimals import precise, rounded
from app.market.money import Money
from app.pricing import limits
from app.pricing.amounts import Exchange, cost, exchange
from app.pricing.arbitrage import Arbitrage, arbitrage
from app.pricing.cva import Credit, CreditCharge, credit_charge
from app.pricing.forward import Forward, price_forward
from app.pricing.growth import Compounding
from app.pricing.implied import Implied, implied_by
from app.pricing.notes import InputError, Note
from app.pricing.request import Deal, Market

DOUBTFUL_BP = 500


class Quote(NamedTuple):
    """A bank's rate and its markup. Positive costs the user."""

    bank: int  # its place in the input, from 1
    rate: Decimal
    markup_pips: Decimal
    markup_bp: Decimal
    markup_amount: Money | None
    exchange: Exchange | None


@dataclass(frozen=True)
class Check:
    forward: Forward  # the fair mid
    quotes: tuple[Quote, ...]  # best first; what follows is about the best
    implied: Implied
    arbitrage: Arbitrage | None
    credit: CreditCharge | None
    warnings: tuple[Note, ...]


@precise
def check_quotes(
    deal: Deal, market: Market, quoted: Sequence[Decimal], credit: Credit | None = None
) -> Check:
    if not 1 <= len(quoted) <= limits.MAX_QUOTES:
        raise InputError("quoted", f"Enter 1 to {limits.MAX_QUOTES} quotes.")
    fair = price_forward(deal, replace(market, compounding=Compounding.MONEY_MARKET), "mid")
    each = (_quote(fair, bank, limits.RATE.check(rate, "quoted")) for bank, rate in enumerate(quoted, 1))
    quotes = tuple(sorted(each, key=lambda quote: deal.side.sign * quote.rate))
    best = quotes[0]
    implied = implied_by(fair, fair.price.term, best.rate, Compounding.MONEY_MARKET)
    warnings = [*fair.warnings, *implied.warnings]
    for quote in quotes:
        if abs(quote.markup_bp) > DOUBTFUL_BP:
            message = (
                f"{quote.rate:f} is more than 5% from the fair forward. Check that it is the all-in rate in "
                f"{deal.pair.quote} per 1 {deal.pair.base}, for this date."
            )
            warnings.append(Note("quoted", message))
    charge = None
    if credit and fair.exchange and best.markup_amount:
        charge = credit_charge(fair, credit, fair.exchange.base, best.markup_amount)
        warnings += charge.discount.warnings
    elif credit:
        warnings.append(Note("amount", "Enter an amount to see the credit charge."))
    return Check(fair, quotes, implied, arbitrage(fair, best.rate), charge, tuple(warnings))


def _quote(fair: Forward, bank: int, rate: Decimal) -> Quote:
    deal = fair.deal
    markup = deal.side.sign * (rate - fair.rate)
    return Quote(
        bank=bank,
        rate=rate,
        markup_pips=rounded(markup / fair.quoting.pip, 2),
        markup_bp=rounded(10_000 * markup / fair.rate, 2),
        markup_amount=deal.amount and cost(deal, deal.amount, rate, fair.rate),
        exchange=exchange(deal, deal.amount, rate) if deal.amount else None,
    )
