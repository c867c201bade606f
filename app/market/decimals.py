"""Decimal arithmetic that does not depend on the caller's context."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

ZERO = Decimal(0)
ONE = Decimal(1)

_WORKING = Context(prec=48, rounding=ROUND_HALF_UP)
_GUARDED = Context(prec=40, rounding=ROUND_HALF_UP)
_WIDE = Context(prec=1000, rounding=ROUND_HALF_UP)


def precise(function: Callable[P, T]) -> Callable[P, T]:
    """Run a function with enough digits for the largest amount at the largest rate."""

    @wraps(function)
    def run(*args: P.args, **kwargs: P.kwargs) -> T:
        with localcontext(_WORKING):
            return function(*args, **kwargs)

    return run


@lru_cache(maxsize=64)
def _step(places: int) -> Decimal:
    return ONE.scaleb(-places)


def rounded(value: Decimal, places: int) -> Decimal:
    """Round half away from zero, never to minus zero.

    The last working digits go first, so that a true half reached through 1/12 is still a half.
    """
    result = _WIDE.quantize(_GUARDED.plus(value), _step(places))
    return result if result else result.copy_abs()


def significant(value: Decimal, digits: int) -> Decimal:
    return rounded(value, max(0, digits - 1 - value.adjusted()))


def places_of(value: Decimal) -> int:
    """Decimal places, not counting trailing zeros."""
    return max(0, -int(_WIDE.normalize(value).as_tuple().exponent))


def trimmed(value: Decimal, places: int) -> Decimal:
    """At most so many places, without trailing zeros."""
    return rounded(value, places_of(rounded(value, places)))
