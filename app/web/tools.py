"""The tools: each one's form, layout, example, and rendering as data."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from app.web import data, forms
from app.web.form import DealForm

Rows = tuple[tuple[str, ...], ...]  # fields, side by side


@dataclass(frozen=True)
class Tool:
    name: str
    tab: str
    title: str
    form: type[DealForm]
    data: Callable[[Any], data.Data]
    rows: Rows
    folds: Mapping[str, Rows]
    example: Mapping[str, str | list[str]]

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(name for rows in (self.rows, *self.folds.values()) for row in rows for name in row)


_DEAL: Rows = (("pair", "side"), ("amount", "amount_ccy"))
_WHEN = ("tenor", "value_date")
_RATES = ("base_rate", "quote_rate")
_RATE_TABLES = ("base_curve", "quote_curve")
_DATES: Rows = (("timing", "trade_date"), ("spot_date", "day_count"))
_TABLE: dict[str, Rows] = {"Paste a table of points": (("curve",),)}
_WINDOW: dict[str, Rows] = {"Delivery window": (("window_start",),)}
_LAST: dict[str, Rows] = {"Dates and day count": _DATES, "Pip and rounding": (("pip", "decimals"),)}
_WHAT_IF: dict[str, Rows] = {"Did the hedge pay?": (("future_spot",),), **_WINDOW, **_LAST}
_BY_TENOR: dict[str, Rows] = {"Rates by tenor and basis": (_RATE_TABLES, ("basis_bp",))}

_EXAMPLE = {"pair": "EUR/USD", "amount": "2,500,000", "spot": "1.0950", "tenor": "6M", "timing": "market"}
_FROM_RATES = {**_EXAMPLE, "base_rate": "2.10", "quote_rate": "3.60"}

TOOLS = {
    tool.name: tool
    for tool in (
        Tool(
            "irp",
            "From rates",
            "Forward rate from interest rates",
            forms.IrpForm,
            data.calculation,
            (*_DEAL, ("spot",), _RATES, _WHEN),
            {**_BY_TENOR, **_WHAT_IF},
            _FROM_RATES,
        ),
        Tool(
            "compounding",
            "Compounding",
            "Forward rate with compounding",
            forms.CompoundingForm,
            data.calculation,
            (*_DEAL, ("spot", "compounding"), _RATES, _WHEN),
            {**_BY_TENOR, **_WHAT_IF},
            {**_FROM_RATES, "tenor": "2Y"},
        ),
        Tool(
            "points",
            "From points",
            "Forward rate from points",
            forms.PointsForm,
            data.calculation,
            (*_DEAL, ("spot", "points"), _WHEN),
            {**_TABLE, "Implied rates and basis": (_RATES, _RATE_TABLES), **_WHAT_IF},
            {**_EXAMPLE, "spot": "1.0950/52", "points": "81.4/82.6"},
        ),
        Tool(
            "check",
            "Check a quote",
            "Is the bank's quote fair?",
            forms.CheckForm,
            data.check,
            (*_DEAL, ("quoted",), ("spot", "points"), _WHEN),
            {
                **_TABLE,
                "Interest rates": (_RATES, _RATE_TABLES, ("basis_bp",)),
                "Credit charge (CVA)": (("vol", "credit_spread_bp"), ("recovery",)),
                **_WINDOW,
                **_LAST,
            },
            {**_EXAMPLE, "points": "82", "quoted": ["1.1065", "1.1047"]},
        ),
        Tool(
            "value",
            "Value a contract",
            "What is my contract worth?",
            forms.ValueForm,
            data.valuation,
            (*_DEAL, ("contract_rate", "quote_rate"), ("spot", "points"), _WHEN),
            {
                **_TABLE,
                "Interest rates instead of points": (("base_rate", "basis_bp"), _RATE_TABLES),
                "Closing fee or NDF fixing": (("fee_pct", "fixing"),),
                **_LAST,
            },
            {**_EXAMPLE, "contract_rate": "1.0820", "points": "41", "quote_rate": "3.60", "tenor": "3M"},
        ),
    )
}
