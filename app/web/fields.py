"""WTForms fields that keep what was typed, read it, and can spell it plainly for a link."""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any

from wtforms import Field
from wtforms.form import BaseForm
from wtforms.meta import DefaultMeta

from app.inputs.text import UnreadableError, clean, shown
from app.market.settlement import listing, long_date
from app.pricing.limits import MAX_QUOTES

MAX_LENGTH = 64
MAX_BOXES = 20  # of a repeated parameter, shown again beside its error

Reader = Callable[[str, "Input", Any], Any]  # text, its field and its form; raises ValueError


def plainly(value: object) -> str:
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


class Input(Field):
    """`data` is the text as typed and `value` what it means. Labels may use {base} and {quote}."""

    kind = "text"
    description: str
    max_length: int | None = MAX_LENGTH

    def __init__(
        self,
        label: str,
        read: Reader,
        *,
        needs: tuple[str, ...] = (),
        placeholder: str = "",
        guide: str = "",
        spell: Callable[[Any], str] = plainly,
        show: Callable[[Any], str] | None = None,
        **kwargs: Any,
    ) -> None:
        super().__init__(label, **kwargs)
        self.read, self.needs, self.spell, self.show = read, needs, spell, show
        self.title, self.placeholder, self.guide = label, placeholder, guide
        self.param = self.name  # its name in a link

    def process(self, formdata: Any, *_args: Any, **_kwargs: Any) -> None:
        self.raw_data = formdata.getlist(self.name) if self.name in formdata else []
        self.texts: list[str] = [text for text in self.raw_data if text and clean(text)]
        self.data = self.texts[0] if self.texts else ""
        self.value: Any = None
        self.warnings: list[str] = []
        self.missing = ""

    def validate(self, form: BaseForm, *_args: Any, **_kwargs: Any) -> bool:
        self.errors = []
        try:
            if self.max_length and any(len(text) > self.max_length for text in self.texts):
                raise UnreadableError(f"Use at most {self.max_length} characters.")
            if self.texts and all(getattr(form, name).value for name in self.needs):
                self.value = self.read_all(form)
            elif self.texts and self.kind != "choice" and not any(map(str.isdigit, self.data)):
                raise UnreadableError(f"{shown(self.data)} has no number in it.")  # wrong whatever the pair
        except ValueError as error:
            self.errors = [str(error)]
        return not self.errors

    def read_all(self, form: BaseForm) -> Any:
        if other := next((text for text in self.texts if text != self.data), None):
            raise UnreadableError(
                f"This was given twice, as {shown(self.data)} and {shown(other)}. Keep one."
            )
        return self.read(self.data, self, form)

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    @property
    def is_set(self) -> bool:
        return bool(self.texts) and self.data != self.default

    @property
    def spelled(self) -> list[str]:
        return [] if self.value is None else [self.spell(self.value)]

    @property
    def understood(self) -> str:
        """The value in words, for a reader rather than a link."""
        if self.value is None:
            return ""
        if self.show:
            return self.show(self.value)
        return long_date(self.value) if isinstance(self.value, date) else ", ".join(self.spelled)


class Choice(Input):
    kind = "choice"

    def __init__(self, label: str, options: Mapping[str, str], **kwargs: Any) -> None:
        super().__init__(label, kwargs.pop("read", self._choose), **kwargs)
        self.options = options

    def _choose(self, text: str, _field: Input, _form: BaseForm) -> str:
        key = "".join(filter(str.isalnum, clean(text).lower()))  # ACT/360, Semi-annual
        if not key or key not in self.options:
            raise UnreadableError(f"{shown(text)} is not one of {listing(list(filter(None, self.options)))}.")
        return key

    @property
    def selected(self) -> str:
        return str(self.value or self.data or self.default or "")

    @property
    def understood(self) -> str:
        return self.options.get(self.selected, self.selected)


class TableInput(Input):
    kind = "table"
    max_length = None  # the table reader has its own limits


class Repeated(Input):
    """A parameter that may be given several times. Its value is a list."""

    kind = "repeated"

    def read_all(self, form: BaseForm) -> list[Any]:
        if len(self.texts) > MAX_QUOTES:
            raise UnreadableError(f"Enter at most {MAX_QUOTES} quotes.")
        return [self.read(text, self, form) for text in self.texts]

    @property
    def spelled(self) -> list[str]:
        return [self.spell(each) for each in self.value or ()]

    @property
    def boxes(self) -> list[str]:
        """What each box on the page holds, the empty ones too."""
        typed = self.raw_data if self.raw_data and len(self.raw_data) <= MAX_QUOTES else self.texts
        return [*typed[:MAX_BOXES], *[""] * (MAX_QUOTES - len(typed))]

    @property
    def box_of(self) -> dict[int, int]:
        """From a value's place among those given to its box, both counted from 1."""
        return dict(enumerate((box for box, text in enumerate(self.boxes, 1) if clean(text)), 1))


class CopiedFields(DefaultMeta):
    """A form's Meta that copies each field from a blank one, which is quicker than building it."""

    def bind_field(self, form: BaseForm, unbound_field: Any, options: Any) -> Any:
        blank = _blank(unbound_field, options["name"])
        field = object.__new__(type(blank))
        field.__dict__ = blank.__dict__.copy()
        return field


@lru_cache(maxsize=128)
def _blank(unbound_field: Any, name: str) -> Any:
    return unbound_field.bind(None, name, _meta=DefaultMeta())
