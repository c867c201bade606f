"""Outright: a calculator for currency forwards."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from flask import Flask

    from app.web.settings import Settings


def create_app(settings: "Settings | None" = None) -> "Flask":
    """The WSGI application. Settings come from the environment unless given."""
    from app.web.factory import build  # here, so that importing the pricing module loads no Flask

    return build(settings)
