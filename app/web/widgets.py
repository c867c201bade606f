"""A field as the page shows it. Most are the same from one keystroke to the next, so their HTML is kept."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from app.web.fields import MAX_LENGTH, Choice, Input, Repeated
from app.web.form import DealForm
from app.web.formats import capital
from app.web.tools import Rows


class Widget(NamedTuple):
    """All that the field macro may know, which makes it a safe key for the macro's result."""

    kind: str
    name: str
    param: str
    title: str
    description: str
    placeholder: str
    guide: str  # the address of the guide, or "" in a frame
    anchor: str
    texts: tuple[str, ...]  # one for each box
    options: tuple[tuple[str, str], ...]
    reading: str
    errors: tuple[str, ...]
    missing: str
    warnings: tuple[str, ...]
    reference: str  # a starting value to offer


Macro = Callable[[Widget], Markup]


def rows(layout: Rows, form: DealForm, guide: str, macro: Macro) -> Markup:
    names, parts = form.names, []
    for row in layout:
        parts.append('<div class="row">\n')
        for name in row:
            widget = _widget(form.inputs[name], form, names, guide)
            parts.append(macro(widget) if max(map(len, widget.texts)) > MAX_LENGTH else _kept(macro, widget))
        parts.append("</div>\n")
    return Markup("".join(parts))


@lru_cache(maxsize=512)
def _kept(macro: Macro, widget: Widget) -> Markup:
    return macro(widget)


def _widget(field: Input, form: DealForm, names: dict[str, str], guide: str) -> Widget:
    texts: tuple[str, ...] = (field.data,)
    options: tuple[tuple[str, str], ...] = ()
    if isinstance(field, Choice):
        labels = form.currency_options if field is form.amount_ccy else field.options
        texts, options = (
            (field.selected,),
            tuple((key, text.format_map(names)) for key, text in labels.items()),
        )
    elif isinstance(field, Repeated):
        texts = tuple(field.boxes)
    known = form.reference if field is form.spot and not form.spot_fits else None
    return Widget(
        field.kind,
        field.name,
        field.param,
        capital(field.title.format_map(names)),
        field.description.format_map(names),
        field.placeholder,
        guide,
        field.guide,
        texts,
        options,
        "" if field.value is None else _reading(field),
        tuple(field.errors),
        field.missing,
        tuple(field.warnings),
        str(known) if known and known.date else "",
    )


def _reading(field: Input) -> str:
    """What was understood, where that is not just what was typed."""
    if field.kind == "table":
        count, skipped = len(field.value.rows), len(field.value.skipped)
        return f"Read {count} row{'s' * (count > 1)}{f', skipped {skipped}' * bool(skipped)}: see the result."
    understood = "" if field.kind == "choice" else field.understood
    return f"Read as {understood}" if understood not in ("", ", ".join(field.texts)) else ""
