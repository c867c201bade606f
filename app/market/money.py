"""Amounts that know their currency, and quotes with two sides."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, Self

from app.market.currencies import Currency, Pair
from app.market.decimals import rounded


@dataclass(frozen=True)
class Money:
    """An amount, rounded on creation to its currency's minor units."""

    amount: Decimal
    currency: Currency

    def __post_init__(self) -> None:
        object.__setattr__(self, "amount", rounded(self.amount, self.currency.minor_units))

    def converted(self, pair: Pair, rate: Decimal) -> "Money":
        """The same value in the pair's other currency."""
        if self.currency == pair.base:
            return Money(self.amount * rate, pair.quote)
        return Money(self.amount / rate, pair.base)

    def __sub__(self, other: "Money") -> "Money":
        if other.currency != self.currency:
            raise ValueError(f"Cannot take {other.currency} from {self.currency}.")
        return Money(self.amount - other.amount, self.currency)

    def __mul__(self, factor: Decimal | int) -> "Money":
        return Money(self.amount * factor, self.currency)

    def __abs__(self) -> "Money":
        return Money(self.amount.copy_abs(), self.currency)

    def __str__(self) -> str:
        return f"{self.currency} {self.amount:,f}"


class TwoWay(NamedTuple):
    """A bid and an ask. One figure is both."""

    bid: Decimal
    ask: Decimal

    @classmethod
    def of(cls, bid: Decimal | str, ask: Decimal | str | None = None) -> Self:
        return cls(Decimal(bid), Decimal(bid if ask is None else ask))

    @property
    def mid(self) -> Decimal:
        return self.bid if self.bid == self.ask else (self.bid + self.ask) / 2

    @property
    def has_spread(self) -> bool:
        return self.bid != self.ask

    def on(self, side: str) -> Decimal:
        """The bid, the ask or the mid."""
        return self.bid if side == "bid" else self.ask if side == "ask" else self.mid

    def __str__(self) -> str:
        if not self.has_spread:
            return f"{self.bid:f}"
        return f"{self.bid:f}/{self.ask:+f}" if self.bid < 0 < self.ask else f"{self.bid:f}/{self.ask:f}"
