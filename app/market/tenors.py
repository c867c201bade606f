"""Lengths of time as dealers name them."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Self

from app.market.decimals import ZERO

_NAMED = {"TOD": -4, "ON": -3, "TOM": -2, "TN": -1, "SP": 0, "SN": 1}  # in order of time
_MONTHS = {"M": 1, "Y": 12}
_DAYS = {"D": 1, "W": 7}


@dataclass(frozen=True)
class Tenor:
    """A count of D, W, M or Y from spot, or a named day or swap such as TOM, which has no count."""

    unit: str
    count: Decimal = ZERO

    @classmethod
    def of(cls, code: str) -> Self:
        """The tenor with this exact code: 6M, 1.5Y, SN."""
        if code in _NAMED:
            return cls(code)
        if code[-1:] not in (*_MONTHS, *_DAYS):
            raise ValueError(f"{code} is not a tenor.")
        return cls(code[-1], Decimal(code[:-1]))

    @property
    def named(self) -> bool:
        return self.unit in _NAMED

    @property
    def months(self) -> Decimal:
        return self.count * _MONTHS.get(self.unit, 0)

    @property
    def days(self) -> Decimal:
        return self.count * _DAYS.get(self.unit, 0)

    @property
    def rough_days(self) -> Decimal:
        """Good for ordering tenors and checking limits, without a calendar."""
        return Decimal(_NAMED[self.unit]) if self.named else self.days + self.months * Decimal("30.4375")

    @property
    def in_words(self) -> str:
        unit = {"D": "day", "W": "week", "M": "month", "Y": "year"}.get(self.unit)
        return f"{self.count:f} {unit}{'s' * (self.count != 1)}" if unit else self.unit

    def __str__(self) -> str:
        return self.unit if self.named else f"{self.count:f}{self.unit}"


TOD, ON, TOM, TN, SP, SN = map(Tenor.of, _NAMED)
STANDARD_TENORS = tuple(
    Tenor.of(code)
    for code in ("1W", "2W", "3W", "1M", "2M", "3M", "4M", "6M", "9M", "1Y", "18M", "2Y", "3Y", "4Y", "5Y")
)
