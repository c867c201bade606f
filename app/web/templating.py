"""Jinja, without the generality that these templates do not use. It shows in a page's time."""

import re
from collections.abc import Callable, MutableMapping
from typing import Any

from flask.templating import Environment
from jinja2 import Template
from jinja2.runtime import Context
from markupsafe import Markup, escape

_NEEDS_ESCAPING = re.compile("[&<>'\"]").search


def _escaped(value: object) -> str:
    """As `escape`, without wrapping text that it would leave alone."""
    if type(value) is Markup or (type(value) is str and not _NEEDS_ESCAPING(value)):
        return value
    return escape(value)


class _Template(Template):
    @classmethod
    def from_code(cls, *args: Any, **kwargs: Any) -> Template:
        template = super().from_code(*args, **kwargs)
        template.root_render_func.__globals__["escape"] = _escaped
        return template


class _Context(Context):
    def call(
        self,
        function: Callable[..., Any],
        /,
        *args: Any,
        _block_vars: Any = None,
        _loop_vars: Any = None,
        **kw: Any,
    ) -> Any:
        """A function called from a template gets its arguments only, never the context."""
        return function(*args, **kw)


class Templates(Environment):
    template_class = _Template
    context_class = _Context

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        return {**self.globals, **(d or {})}  # they are fixed before the first template loads
