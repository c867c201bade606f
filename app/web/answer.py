"""One query put to one tool: its form, and its result or its errors."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from werkzeug.datastructures import MultiDict

from app.inputs.text import shown
from app.market.calendars import Calendars
from app.market.decimals import precise
from app.pricing import InputError, Note
from app.web.fields import Input
from app.web.form import DATE_NAMES, DealForm, Query
from app.web.tools import Tool

_PAGE_PARAMS = ("theme", "do", "example")
_MARKET = ("spot", "points", "base_rate", "quote_rate", "quoted", "contract_rate")
_MOST_STRAYS = 10


@dataclass(frozen=True)
class Answer:
    tool: Tool
    form: DealForm
    result: Any  # None where there are errors
    strays: tuple[Note, ...]  # warnings about parameters that have no field
    is_example: bool
    made_up: tuple[Input, ...]  # in a form that began as the example, the figures that are still its own

    def _name(self, field: Input) -> str:
        return self.form.date_given_as if field.name == "trade_date" else field.name

    @cached_property
    def faulty(self) -> list[Input]:
        """Wrong inputs first, then missing ones, each in the page's order."""
        fields = [self.form.inputs[name] for name in self.tool.inputs]
        return [field for field in fields if field.errors] + [field for field in fields if field.missing]

    @property
    def errors(self) -> list[Note]:
        return [Note(self._name(f), message) for f in self.faulty for message in f.errors or [f.missing]]

    @property
    def warnings(self) -> list[Note]:
        fields = self.form.inputs.values()
        return [*(Note(self._name(f), message) for f in fields for message in f.warnings), *self.strays]

    @property
    def is_bad(self) -> bool:
        """Whether something was wrong or left empty, as opposed to not yet asked for."""
        return any(field.errors or field.raw_data for field in self.faulty)

    @cached_property
    def link(self) -> Query:
        return self.form.link()


@precise
def answer(
    tool: Tool, params: "MultiDict[str, str]", today: date, calendars: Calendars, example: bool = False
) -> Answer:
    """With `example`, a query that has no inputs is answered with the tool's example."""
    form = tool.form(params, today, calendars)
    strays = _strays(form, params)
    if example := example and not form.has(*form.inputs):
        form = tool.form(MultiDict(tool.example), today, calendars)
    result = None
    if form.validate():
        try:
            result = form.price()
        except InputError as error:
            form.inputs[error.field].errors = [str(error)]
        else:
            for note in result.warnings:
                form.inputs[note.field].warn(note.message)
    made_up = _made_up(tool, form) if example or params.get("example") else ()
    return Answer(tool, form, result, strays, example, made_up)


def _made_up(tool: Tool, form: DealForm) -> tuple[Input, ...]:
    example: MultiDict[str, str] = MultiDict(tool.example)
    used = (form.inputs[name] for name in _MARKET if form.value(name) is not None)
    return tuple(field for field in used if set(field.texts) & set(example.getlist(field.name)))


def _strays(form: DealForm, params: "MultiDict[str, str]") -> tuple[Note, ...]:
    notes = []
    if form.date_given_twice:
        other = next(name for name in DATE_NAMES if name != form.date_param)
        notes.append(Note(other, f"{other} is ignored: {form.date_param} is used instead."))
    for name, values in params.lists():
        known = name in form.inputs or name in DATE_NAMES or name in _PAGE_PARAMS
        if not known and not name.lower().startswith("utm_") and "".join(values).strip():
            notes.append(Note(name[:64], f"{shown(name)} is not an input of this tool, and is ignored."))
    return tuple(notes[:_MOST_STRAYS])
