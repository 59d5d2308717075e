"""Balls and rationals as correctly rounded decimal text."""

import math
from collections.abc import Callable
from typing import Any

from flint import acb, arb, fmpq, fmpz

from numeric.exact import midpoint, number_and_unit
from numeric.precision import accuracy, bits_for

_EXTRA_BITS = (16, 80, 240)


def decade(number: fmpq) -> int:
    """The exponent of the leading decimal digit of a number other than zero."""
    size = abs(number)
    exponent = int((size.p.bit_length() - size.q.bit_length() - 1) * 0.30102999566398) - 1
    while size >= fmpq(10) ** (exponent + 1):
        exponent += 1
    return exponent


def nearest(number: fmpq) -> fmpz:
    """The nearest integer; a tie goes to the even one."""
    raised = number + fmpq(1, 2)
    result = raised.floor()
    return result - 1 if raised.q == 1 and result % 2 else result


def scientific(number: fmpq, digits: int) -> str:
    """`number` rounded to `digits` significant figures.

    >>> scientific(fmpq(-1, 30), 4), scientific(fmpq(999), 2)
    ('-3.333e-2', '1.0e3')
    """
    if not number:
        return "0"
    exponent = decade(number)
    figures = str(nearest(abs(number) * fmpq(10) ** (digits - 1 - exponent)))
    exponent += len(figures) - digits
    mantissa = f"{figures[0]}.{figures[1:digits]}".rstrip(".")
    return f"{'-' if number < 0 else ''}{mantissa}e{exponent}"


def fixed(number: fmpq, places: int) -> str:
    """`number` rounded to `places` decimals.

    >>> fixed(fmpq(-1, 30), 4)
    '-0.0333'
    """
    units = nearest(abs(number) * fmpq(10) ** places)
    sign = "-" if number < 0 and units else ""
    if places <= 0:
        return sign + str(units * fmpz(10) ** -places)
    figures = str(units).zfill(places + 1)
    return f"{sign}{figures[:-places]}.{figures[-places:]}"


def exactly(number: fmpq) -> str:
    """`number` without rounding: as a decimal if it has one, and as a fraction if not.

    >>> exactly(fmpq(1, 64)), exactly(fmpq(3, 10**9)), exactly(fmpq(-1, 3))
    ('0.015625', '3e-9', '-1/3')
    """
    places = number.q.bit_length()
    scaled = abs(number) * fmpz(10) ** places
    if scaled.q != 1 or not number:
        return str(number)
    digits = len(str(scaled).rstrip("0"))
    exponent = decade(number)
    return fixed(number, digits - 1 - exponent) if -5 < exponent < 16 else scientific(number, digits)


def to_double(number: fmpq) -> float:
    """The nearest double, or an infinity past the largest."""
    try:
        return int(number.p) / int(number.q)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def brief(value: arb | fmpq | float, digits: int = 6) -> str:
    """A number for a message: at most `digits` figures, without trailing zeros.

    >>> brief(fmpq(5, 4)), brief(3.14159e-9, 2)
    ('1.25', '3.1e-9')
    """
    if not isinstance(value, fmpq) and not arb(value).is_finite():
        return str(float(value))
    number = value if isinstance(value, fmpq) else midpoint(arb(value))
    mantissa, _, exponent = scientific(number, digits).partition("e")
    if exponent and -4 < int(exponent) < max(digits, 6):
        mantissa, exponent = fixed(number, digits - 1 - int(exponent)), ""
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return f"{mantissa}e{exponent}" if exponent else mantissa


def correctly_rounded(ball_to: Callable[[int], Any], digits: int) -> str | tuple[str, str] | list[str]:
    """Round a value to `digits` figures, asking `ball_to(bits)` for more until the rounding is settled.

    A complex value gives (real, imaginary) and a list gives a list. A value that stays within 70 further
    digits of a tie counts as the tie. A part of a complex value that much smaller than the other is
    written as zero with the place to which that is right, as in 0e-80.
    """
    for extra in _EXTRA_BITS:
        value = ball_to(bits_for(digits) + extra)
        balls = _parts(value)
        roundings = [_ends(ball, digits) for ball in balls]
        if all(low == high for low, high in roundings):
            break
    texts = [_settle(ball, *ends, digits) for ball, ends in zip(balls, roundings, strict=True)]
    if isinstance(value, acb):
        return texts[0], texts[1]
    return texts if isinstance(value, list) else texts[0]


def covering_radius(value: Any, rounded: str | tuple[str, str] | list[str]) -> str:
    """A radius about each rounded part that covers that part's ball, itself rounded up."""
    radius = fmpq(0)
    for ball, text in zip(_parts(value), [rounded] if isinstance(rounded, str) else rounded, strict=True):
        mantissa, _, exponent = text.partition("e")
        centre = number_and_unit("value", mantissa)[0] * fmpq(10) ** int(exponent or 0)
        radius = max(radius, abs(midpoint(ball) - centre) + midpoint(ball.rad()))
    if not radius:
        return "0"
    unit = fmpq(10) ** (decade(radius) - 1)
    return scientific((radius / unit).ceil() * unit, 2)


def _parts(value: Any) -> list[arb]:
    if isinstance(value, acb):
        return [value.real, value.imag]
    return value if isinstance(value, list) else [value]


def _ends(ball: arb, digits: int) -> tuple[str, str]:
    centre, radius = midpoint(ball), midpoint(ball.rad())
    return scientific(centre - radius, digits), scientific(centre + radius, digits)


def _settle(ball: arb, low: str, high: str, digits: int) -> str:
    if low == high:
        return low
    if accuracy(ball) < bits_for(digits):
        return f"0e{decade(midpoint(ball.abs_upper())) + 2}"
    return low if low.partition("e")[0][-1] in "02468" else high
