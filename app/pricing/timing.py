"""Time under simple and market timing: from a tenor or a date to year fractions."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from app.market.currencies import Currency
from app.market.daycounts import Years, year_fraction
from app.market.settlement import Settlement
from app.market.tenors import STANDARD_TENORS, Tenor
from app.pricing.limits import LAST_DATE
from app.pricing.notes import InputError


class Term(NamedTuple):
    """A time of delivery. The year fractions run between it and spot, and are never negative."""

    label: str
    days: Decimal  # from spot; under simple timing, the year fraction in days
    base: Years
    quote: Years
    date: "date | None" = None


@dataclass(frozen=True)
class SimpleTimeline:
    """The textbook's time, with no calendar."""

    day_count: str

    def term(self, when: Tenor | date, field: str = "tenor") -> Term:
        if isinstance(when, date) or when.named:
            raise InputError(field, f"{when} needs a calendar: choose market timing.")
        year = 360 if self.day_count in ("act360", "30360") else 365
        years = Years(when.months.normalize(), 12) if when.months else Years(when.days.normalize(), year)
        return Term(str(when), years.units * year / years.per_year, years, years)


@dataclass(frozen=True)
class MarketTimeline:
    """A dealer's time: good days, counted from the spot date."""

    settlement: Settlement
    trade_date: date
    spot_date: date
    day_count: str

    def term(self, when: Tenor | date, field: str = "tenor") -> Term:
        if isinstance(when, date):
            day = when
        elif when.months % 1:
            raise InputError(field, f"Market dates need whole months, and {when} is not. Give it in days.")
        else:
            day = self.settlement.value_date(self.trade_date, self.spot_date, when)
        start, end = sorted((self.spot_date, day))
        pair = self.settlement.pair
        days = Decimal((day - self.spot_date).days)
        return Term(
            str(when), days, self.years(pair.base, start, end), self.years(pair.quote, start, end), day
        )

    def years(self, currency: Currency, start: date, end: date) -> Years:
        return year_fraction(currency, start, end, self.day_count, self.settlement.calendars)

    def estimated(self, year: int) -> list[str]:
        """The currencies whose holidays in that year are estimates."""
        calendars = self.settlement.calendars
        return [each.code for each in self.settlement.centres if calendars.is_estimate(each, year)]


Timeline = SimpleTimeline | MarketTimeline


@lru_cache(maxsize=128)
def standard_terms(timeline: Timeline) -> tuple[Term, ...]:
    terms = map(timeline.term, STANDARD_TENORS)
    return tuple(term for term in terms if term.date is None or term.date <= LAST_DATE)
