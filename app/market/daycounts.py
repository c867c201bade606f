"""Day counts: the share of a year between two dates."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from app.market.calendars import STANDARD, Calendars
from app.market.currencies import Currency

DAY_COUNTS = {"act360": "ACT/360", "act365": "ACT/365", "30360": "30/360", "bus252": "business days/252"}


class Years(NamedTuple):
    """A year fraction that remembers how it was counted, such as 186/360."""

    units: Decimal
    per_year: int

    @property
    def value(self) -> Decimal:
        return self.units / self.per_year

    @property
    def in_business_days(self) -> bool:
        return self.per_year == 252

    def __str__(self) -> str:
        return f"{self.units:f}/{self.per_year}"


def year_fraction(
    currency: Currency, start: date, end: date, day_count: str = "market", calendars: Calendars = STANDARD
) -> Years:
    """From `start` to `end`, on the given day count or, for "market", the currency's own."""
    rule = currency.day_count if day_count == "market" else day_count
    if rule == "bus252":
        return Years(Decimal(calendars.business_days(currency, start, end)), 252)
    if rule == "30360":
        first = min(start.day, 30)
        last = min(end.day, 30) if first == 30 else end.day
        months = 12 * (end.year - start.year) + end.month - start.month
        return Years(Decimal(30 * months + last - first), 360)
    return Years(Decimal((end - start).days), {"act360": 360, "act365": 365}[rule])
