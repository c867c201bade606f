"""The credit valuation adjustment: a bank's expected loss from the user defaulting on the forward."""

import math
from dataclasses import dataclass
from decimal import Decimal

from app.market.daycounts import Years
from app.market.decimals import ZERO, rounded
from app.market.money import Money
from app.pricing import limits
from app.pricing.discount import Discount, discount
from app.pricing.forward import Forward


@dataclass(frozen=True)
class Credit:
    vol: Decimal  # percent a year
    spread_bp: Decimal
    recovery: Decimal = Decimal(40)  # percent

    def __post_init__(self) -> None:
        limits.VOL.check(self.vol, "vol")
        limits.CREDIT_SPREAD.check(self.spread_bp, "credit_spread_bp")
        limits.RECOVERY.check(self.recovery, "recovery")


@dataclass(frozen=True)
class CreditCharge:
    credit: Credit
    years: Years
    hazard: Decimal
    exposure: Decimal  # the integral
    discount: Discount
    cva: Money
    pips: Decimal
    explained: Money  # the part of the markup that the CVA covers, in the markup's currency
    unexplained: Money
    explained_pct: Decimal | None


def exposure_at_default(vol: float, hazard: float, years: float) -> float:
    """∫₀ᵀ (2Φ(σ√u / 2) − 1) λ e^(−λu) du, which integration by parts gives in closed form.

    In floats, since decimal has no error function; the result is an estimate in any case.
    """
    if not vol or not hazard:
        return 0.0
    a, root = vol / 2, math.sqrt(years / 2)
    b = math.sqrt(a * a + 2 * hazard)
    return max(0.0, a / b * math.erf(b * root) - math.erf(a * root) * math.exp(-hazard * years))


def credit_charge(forward: Forward, credit: Credit, base_amount: Money, markup: Money) -> CreditCharge:
    pair, dates = forward.deal.pair, forward.schedule
    years = dates.term.quote
    if dates.trade_date and dates.term.date:
        years = Years(Decimal((dates.term.date - dates.trade_date).days), 365)
    loss = 1 - credit.recovery / 100
    hazard = credit.spread_bp / 10_000 / loss
    exposure = Decimal(exposure_at_default(float(credit.vol / 100), float(hazard), float(years.value)))
    present = discount(forward)
    per_unit = loss * forward.rate * present.factor * exposure
    cva = Money(base_amount.amount * per_unit, pair.quote)
    comparable = cva if markup.currency == pair.quote else cva.converted(pair, forward.rate)
    charged = Money(max(markup.amount, ZERO), markup.currency)
    explained = Money(min(comparable.amount, charged.amount), markup.currency)
    share = rounded(100 * explained.amount / charged.amount, 1) if charged.amount else None
    pips = rounded(per_unit / forward.quoting.pip, 2)
    return CreditCharge(
        credit, years, hazard, exposure, present, cva, pips, explained, charged - explained, share
    )
