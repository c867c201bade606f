"""Plotly figures. Each layout is built with go.Figure once; a request only fills in the data.

Colours are the style sheet's variables, which the page's script resolves for the theme.
"""

import json
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any

import plotly.graph_objects as go
from markupsafe import Markup

from app.pricing import Check, Forward
from app.pricing.hedge import Hedge
from app.pricing.timing import Term
from app.pricing.value import Scenario

Figure = dict[str, Any]

ACCENT, INK, MUTED, GRID, PAPER = (f"var(--{name})" for name in ("accent", "ink", "muted", "line", "card"))
_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_HOLLOW = ("interpolated", "estimate")


@lru_cache(maxsize=1)
def base_layout() -> Figure:
    axis = {
        "gridcolor": GRID,
        "linecolor": GRID,
        "zeroline": False,
        "zerolinecolor": MUTED,
        "automargin": True,
        "ticklabelstandoff": 4,
        "fixedrange": True,
    }
    layout = go.Layout(
        template="none",
        margin={"l": 8, "r": 12, "t": 8, "b": 8},
        paper_bgcolor=PAPER,
        plot_bgcolor=PAPER,
        font={"family": "system-ui, sans-serif", "size": 12, "color": MUTED},
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        hovermode="closest",
        hoverlabel={"bgcolor": PAPER, "bordercolor": MUTED, "font": {"color": INK}},
        xaxis={**axis, "exponentformat": "none"},
        yaxis={**axis, "exponentformat": "none", "separatethousands": True},
    )
    built: Figure = go.Figure(layout=layout).to_dict()["layout"]
    del built["template"]
    return built


@lru_cache(maxsize=128)
def _layout(
    x_title: str, y_title: str, x_format: str = "", y_format: str = "", zero_line: bool = False
) -> str:
    layout, title = base_layout(), {"standoff": 10, "font": {"size": 12}}
    x = {"title": {"text": x_title, **title}, "tickformat": x_format}
    y = {"title": {"text": y_title, **title}, "tickformat": y_format, "zeroline": zero_line}
    return _encode(layout | {"xaxis": layout["xaxis"] | x, "yaxis": layout["yaxis"] | y})


def _figure(traces: list[Figure], layout: str) -> Markup:
    """JSON for an attribute in single quotes."""
    text = f'{{"data":{_encode(traces)},"layout":{layout}}}'
    return Markup(text.replace("&", "\\u0026").replace("'", "\\u0027").replace("<", "\\u003c"))


def _ticks(*rates: Decimal) -> str:
    """A format that gives every tick on an axis of these rates the same places, and enough of them."""
    span = max(rates) - min(rates)
    return f",.{max(0, 1 - span.adjusted())}f" if span else ""


def _trace(name: str, x: Sequence[Any], y: Sequence[Decimal], text: Sequence[str], **style: Any) -> Figure:
    x = [float(each) if isinstance(each, Decimal) else each for each in x]
    return {"name": name, "x": x, "y": list(map(float, y)), "text": text, "hoverinfo": "text", **style}


def _line(colour: str, dash: str = "solid", mode: str = "lines") -> Figure:
    return {"mode": mode, "line": {"color": colour, "width": 2, "dash": dash}}


def _mark(name: str, x: Any, y: Decimal, text: str, symbol: str = "diamond") -> Figure:
    marker = {"color": INK, "size": 12, "symbol": symbol, "line": {"color": PAPER, "width": 1.5}}
    return _trace(name, [x], [y], [text], mode="markers", marker=marker, cliponaxis=False)


def _time(term: Term) -> str | Decimal:
    return term.date.isoformat() if term.date else term.quote.value


def curve_chart(forward: Forward) -> Markup:
    ladder, chosen, spot_date = forward.ladder, forward.price, forward.schedule.spot_date
    times = [_time(price.term) for price in ladder]
    symbols = ["circle-open" if price.source in _HOLLOW else "circle" for price in ladder]
    span = sorted([spot_date.isoformat() if spot_date else Decimal(0), _time(chosen.term), *times[-1:]])
    spot = forward.quoting.spot
    traces = [
        _trace("Spot", [span[0], span[-1]], [spot, spot], [f"Spot {spot:f}"] * 2, **_line(MUTED, "dot"))
    ]
    for name, side in (("Bid", "bid"), ("Ask", "ask")) if forward.two_way else (("Forward", "rate"),):
        rates = [getattr(price, side) for price in ladder]
        text = [f"{p.term.label}: {rate:f} ({p.source})" for p, rate in zip(ladder, rates, strict=True)]
        colour = ACCENT if side in ("rate", forward.quoting.side) or forward.quoting.side == "mid" else MUTED
        style = _line(colour, "dash" if side == "bid" else "solid", "lines+markers")
        traces.append(_trace(name, times, rates, text, marker={"size": 7, "symbol": symbols}, **style))
    label = f"{chosen.term.date or chosen.term.label}: {chosen.rate:f} ({chosen.source})"
    traces.append(_mark("Your date", _time(chosen.term), chosen.rate, label))
    pair = forward.deal.pair
    ticks = _ticks(spot, chosen.rate, *(price.rate for price in ladder))
    x_title, y_title = "Value date" if spot_date else "Years", f"{pair.quote} per 1 {pair.base}"
    return _figure(traces, _layout(x_title, y_title, y_format=ticks))


def hedge_chart(forward: Forward, hedge: Hedge) -> Markup:
    outcomes = hedge.outcomes()
    rates, amounts = [each.future_spot for each in outcomes], [each.unhedged.amount for each in outcomes]
    text = [f"At {each.future_spot:f}: {each.unhedged}" for each in outcomes]
    fixed = hedge.hedged
    traces = [
        _trace("Unhedged", rates, amounts, text, **_line(MUTED, "dash")),
        _trace("Hedged", [rates[0], rates[-1]], [fixed.amount] * 2, [str(fixed)] * 2, **_line(ACCENT)),
        _mark("Break-even", forward.rate, fixed.amount, f"Break-even at {forward.rate:f}"),
    ]
    if own := hedge.chosen:
        traces.append(_mark("Your rate", own.future_spot, own.unhedged.amount, str(own.unhedged), "circle"))
    y_title = f"{fixed.currency} you {'pay' if hedge.pays else 'receive'}"
    return _figure(traces, _layout("Spot on the value date", y_title, _ticks(*rates)))


def markup_chart(check: Check, box_of: dict[int, int]) -> Markup:
    quotes = check.quotes
    names = [f"Bank {box_of[quote.bank]}" for quote in quotes]
    text = [f"{quote.rate:f}: {quote.markup_pips:f} pips" for quote in quotes]
    colours = [ACCENT] + [MUTED] * (len(quotes) - 1)
    pips = [quote.markup_pips for quote in quotes]
    bars = _trace(
        "Markup", names, pips, text, type="bar", marker={"color": colours}, width=0.4, textposition="none"
    )
    return _figure([bars], _layout("", "Pips against you", zero_line=True))


def scenario_chart(scenarios: tuple[Scenario, ...], x_title: str, now: str) -> Markup:
    rates, values = [each.rate for each in scenarios], [each.value.amount for each in scenarios]
    text = [f"At {s.rate:f}: {abs(s.value)} {'loss' if s.value.amount < 0 else 'gain'}" for s in scenarios]
    index = next(index for index, each in enumerate(scenarios) if not each.move)
    traces = [
        _trace("Value to you", rates, values, text, **_line(ACCENT, mode="lines+markers")),
        _mark(now, rates[index], values[index], text[index]),
    ]
    y_title = f"Your gain (+) or loss (−), {scenarios[0].value.currency}"
    return _figure(traces, _layout(x_title, y_title, _ticks(*rates), zero_line=True))
