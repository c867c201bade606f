"""Hedged against unhedged, across future spot rates."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from app.market.money import Money
from app.pricing import limits
from app.pricing.amounts import amount_or_illustration, cost, pays_other
from app.pricing.forward import Forward
from app.pricing.scenarios import MOVES, moved


class Outcome(NamedTuple):
    future_spot: Decimal
    unhedged: Money
    gain: Money  # from having hedged


@dataclass(frozen=True)
class Hedge:
    amount: Money
    hedged: Money
    pays: bool  # whether `hedged` is paid or received
    outcomes: tuple[Outcome, ...]
    chosen: Outcome | None


def hedge(forward: Forward, future_spot: Decimal | None) -> Hedge:
    deal = forward.deal
    amount = amount_or_illustration(deal)

    def outcome(rate: Decimal) -> Outcome:
        return Outcome(rate, amount.converted(deal.pair, rate), cost(deal, amount, rate, forward.rate))

    rates = {moved(forward.rate, move, forward.quoting.decimals) for move in MOVES}
    if future_spot is not None:
        rates.add(limits.RATE.check(future_spot, "future_spot"))
    return Hedge(
        amount=amount,
        hedged=amount.converted(deal.pair, forward.rate),
        pays=pays_other(deal, amount),
        outcomes=tuple(map(outcome, sorted(rates))),
        chosen=outcome(future_spot) if future_spot and deal.amount else None,
    )
