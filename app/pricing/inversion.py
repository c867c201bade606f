"""The same quotes with the pair turned round."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from app.market.decimals import places_of, precise, rounded, significant, trimmed
from app.market.money import TwoWay
from app.market.tenors import ON, TN
from app.pricing.notes import InputError
from app.pricing.request import Row, Table

POINT_PLACES = 4


def _shortest(exact: Decimal, places: int, turns_back: Callable[[Decimal], bool]) -> Decimal:
    """The fewest places that turn back into the input, so that turning twice restores what was typed."""
    for fewer in range(places):
        if (candidate := rounded(exact, fewer)) and turns_back(candidate):
            return candidate
    return trimmed(exact, places)


@precise
def invert_rate(rate: Decimal, digits: int = 8) -> Decimal:
    places = places_of(significant(1 / rate, digits))
    return _shortest(1 / rate, places, lambda candidate: significant(1 / candidate, digits) == rate)


def invert_quote(quote: TwoWay) -> TwoWay:
    return TwoWay(invert_rate(quote.ask), invert_rate(quote.bid))


def _turn(points: Decimal, spot: Decimal, pip: Decimal, new_pip: Decimal) -> Decimal:
    if spot + points * pip <= 0:
        raise InputError("points", "These points would make the forward zero or less.")
    return (1 / (spot + points * pip) - 1 / spot) / new_pip


@precise
def invert_points(points: TwoWay, spot: TwoWay, pip: Decimal, new_pip: Decimal) -> TwoWay:
    def turned(side: str) -> Decimal:
        given, rate = points.on(side), spot.on(side)
        exact = _turn(given, rate, pip, new_pip)
        places = max(POINT_PLACES, 5 - exact.adjusted()) if exact else 0

        def turns_back(candidate: Decimal) -> bool:
            if 1 / rate + candidate * new_pip <= 0:
                return False
            back = _turn(candidate, 1 / rate, new_pip, pip)
            return rounded(back, max(POINT_PLACES, 5 - back.adjusted())) == given

        return _shortest(exact, places, turns_back)

    bid, ask = turned("ask"), turned("bid")
    return TwoWay(bid, ask) if points.has_spread and bid <= ask else TwoWay.of(turned("mid"))


def invert_table(table: Table, spot: TwoWay, pip: Decimal, new_pip: Decimal) -> Table:
    def turned(row: Row) -> TwoWay:
        if table.outrights:
            return invert_quote(row.value)
        if row.when not in (ON, TN):
            return invert_points(row.value, spot, pip, new_pip)
        bid, ask = invert_points(TwoWay(-row.value.ask, -row.value.bid), spot, pip, new_pip)
        return TwoWay(-ask, -bid)  # a short swap is taken off spot

    return replace(table, rows=tuple(row._replace(value=turned(row)) for row in table.rows))


def add_basis(rate: Decimal | Table, basis_bp: Decimal) -> Decimal | Table:
    """A cross carries its basis on the base rate, so before turning round it must go into that rate."""
    if isinstance(rate, Decimal):
        return rate + basis_bp / 100
    rows = (row._replace(value=TwoWay.of(row.value.mid + basis_bp / 100)) for row in rate.rows)
    return replace(rate, rows=tuple(rows))
