"""Rates either side of a level, for what-if tables and charts."""

from decimal import Decimal

from app.market.decimals import rounded

MOVES = tuple(map(Decimal, ("-10", "-5", "-2", "-1", "0", "1", "2", "5", "10")))  # percent


def moved(rate: Decimal, move: Decimal, decimals: int) -> Decimal:
    """The rate after a move in percent, to enough places for the move to show."""
    return rounded(rate * (1 + move / 100), max(decimals, 3 - rate.adjusted())) if move else rate
