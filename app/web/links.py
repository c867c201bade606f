"""Addresses within the app, and the inputs that they carry from one tool to another."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import quote_plus

from flask import request
from werkzeug.exceptions import HTTPException

from app.market.decimals import precise
from app.pricing import Check, Valuation
from app.web.answer import Answer
from app.web.fields import plainly
from app.web.form import DATE_NAMES, Query
from app.web.tools import TOOLS

_PLAIN = re.compile(r"[\w./-]*", re.ASCII).fullmatch
_LONGEST_TYPED = 2000  # characters; beyond it the address bar takes the cleaned inputs


class Place(NamedTuple):
    """Where the page is, which every link on it keeps to."""

    prefix: str
    embedded: bool
    theme: str


def place() -> Place:
    """Worked out once a request, since a page has some twenty links."""
    known: Place | None = request.environ.get("outright.place")
    if known is None:
        embedded = f"{request.path}/".startswith("/embed/")
        known = request.environ["outright.place"] = Place(request.script_root, embedded, _theme())
    return known


def _theme() -> str:
    chosen = request.args.get("theme")
    if not chosen and request.method == "POST":
        with suppress(HTTPException):  # a body too large to read still gets its error page
            chosen = request.form.get("theme")
    return chosen if chosen in ("light", "dark") else ""


def _encoded(query: Iterable[tuple[str, str]]) -> str:
    return "&".join(
        [
            f"{name}={text if _PLAIN(text) else quote_plus(text, '/', errors='replace')}"
            for name, text in query
        ]
    )


def address(path: str, query: Iterable[tuple[str, str]] = ()) -> str:
    """Under the app's prefix."""
    return f"{place().prefix}/{path}?{_encoded(query)}".removesuffix("?")


def absolute(path: str, query: Iterable[tuple[str, str]] = ()) -> str:
    return request.host_url.removesuffix("/") + address(path, query)


def page(name: str, query: Iterable[tuple[str, str]] = ()) -> str:
    """A page in the same theme as this one, and embedded if this one is."""
    _, embedded, theme = place()
    path = f"embed/{name}" if embedded and name in TOOLS else name
    return address(path, [*query, ("theme", theme)] if theme else query)


def _carried(query: Query, tool: str, **changes: str) -> Query:
    date_param = TOOLS[tool].form.date_param
    kept = [
        (date_param if name in DATE_NAMES else name, text)
        for name, text in query
        if name not in changes and (name in TOOLS[tool].inputs or name in DATE_NAMES)
    ]
    return [*kept, *((name, text) for name, text in changes.items() if text)]


def tab(answer: Answer | None, tool: str) -> str:
    """Another tool, with the inputs that the two share."""
    if answer is None or answer.is_example:
        return page(tool)
    return page(tool, _carried(answer.link if answer.result else answer.form.typed(), tool))


def address_bar(answer: Answer) -> str:
    """What was typed, so that a reload changes nothing, with the timing and trade date pinned."""
    form, query = answer.form, answer.form.typed()
    if answer.result:
        pinned = [(form.inputs[n].param, t) for n, ts in form.pinned().items() if not form.has(n) for t in ts]
        query = answer.link if sum(len(text) for _, text in query) > _LONGEST_TYPED else query + pinned
    return page(answer.tool.name, [*query, ("example", "1")] if answer.made_up else query)


def embed_source(answer: Answer) -> str:
    """A frame stays on a page for months, so it takes a trade date only if that is not today's."""
    today = answer.form.dealt_on == answer.form.today
    query = [(name, text) for name, text in answer.link if not (today and name in DATE_NAMES)]
    chosen = [("theme", theme)] if (theme := place().theme) else []
    return absolute(f"embed/{answer.tool.name}", chosen if answer.is_example else query + chosen)


@precise
def onward(answer: Answer, tool: str, **changes: str) -> str:
    """From a result to the tool that takes it further."""
    result = answer.result
    if tool == "value":
        rate = result.quotes[0].rate if isinstance(result, Check) else result.forward.rate
        changes["contract_rate"] = plainly(rate)
        if day := result.forward.schedule.term.date:  # which stays put when the valuation date moves on
            changes |= {"tenor": "", "value_date": day.isoformat()}
    if isinstance(result, Valuation):  # the quote to check is the one that closes the contract
        amount = plainly(result.contract.base.amount)
        changes |= {"side": result.deal.side.opposite, "amount": amount, "amount_ccy": ""}
    if (
        answer.tool.name == "compounding"
        and result.forward.price.term.days > 0
        and not result.forward.deal.window_start
    ):
        forward = result.forward  # the other tools have no choice of compounding, so its points go along
        changes["points"] = plainly(forward.quoting.pips(forward.mid - forward.market.spot.mid))
    query = _carried(answer.link, tool, **changes)
    if tool == "value" and any(name in ("points", "curve") for name, _ in query):
        query = [(name, text) for name, text in query if name not in ("base_rate", "base_curve", "basis_bp")]
    return page(tool, query)
