"""A printed number, judged at its own digits, with the likely cause when it is off."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from flint import arb, fmpq

from abhenry.claims.judgement import Cause, Finding
from derive.language.balls import Value, centre, converge, real
from numeric.errors import InputError, quoted
from numeric.exact import midpoint, rational
from numeric.precision import accuracy, bits_for
from numeric.rounding import brief, decade, fixed, nearest, scientific

ROUNDING_UNITS = 3
"""Up to this many units in the last place, a miss is put down to the arithmetic of its day."""

_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
_FIGURE = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>(?=\.? ?[0-9])(?:[0-9]+(?: [0-9]{3})*)?(?:\. ?(?:[0-9]+(?: [0-9]+)*)?)?)"
    r"(?: ?(?:[eEdD]|[x×*·] ?10 ?(?:\^|\*\*)) ?(?P<exponent>[-+]? ?[0-9]{1,5}))?"
)
_SUPERSCRIPT = re.compile(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+")


@dataclass(frozen=True)
class Figure:
    text: str
    value: fmpq
    places: int
    """The last printed digit is worth 10**-places."""
    has_exponent: bool

    @property
    def unit(self) -> fmpq:
        return fmpq(10) ** -self.places

    @property
    def figures(self) -> str:
        """The printed digits, without sign, point or leading zeros."""
        return str(abs(self.value / self.unit))

    def in_same_style(self, number: fmpq) -> str:
        """`number` to this figure's last place, and to at least three significant digits if that is too coarse."""
        if not number:
            return "0"
        digits = decade(number) + 1 + self.places
        if digits < 1 or (self.places <= 0 and abs(number) < abs(self.value) / 5):
            return brief(number, max(len(self.figures), 3))
        return scientific(number, digits) if self.has_exponent else fixed(number, self.places)


def read_figure(text: str) -> Figure:
    """A number as books print it: `.4962`, `−0.5`, `1.2D-03`, `2.115 527 6261`, `3×10⁻⁴`."""
    plain = _SUPERSCRIPT.sub(lambda match: "^" + match[0], text)
    plain = " ".join(unicodedata.normalize("NFKC", plain).translate(_SIGNS).split())
    match = _FIGURE.fullmatch(plain)
    if match is None:
        raise InputError(f"{quoted(text)} is not a number")
    digits, exponent = match["digits"].replace(" ", ""), int((match["exponent"] or "0").replace(" ", ""))
    value = rational("the number", f"{match['sign']}{digits}e{exponent}")
    return Figure(text.strip(), value, len(digits.partition(".")[2]) - exponent, match["exponent"] is not None)


@dataclass(frozen=True)
class Reading:
    """A figure beside the right value."""

    figure: Figure
    right: fmpq
    """Good to a millionth of the figure's last place, or better."""

    @property
    def units(self) -> fmpq:
        """How far off the figure is, in its last place."""
        return abs(self.figure.value - self.right) / self.figure.unit

    def within(self, units: fmpq | int) -> bool:
        # The slack is the error of `right`, so that a value exactly on the limit is not put past it.
        return bool(self.units <= units + fmpq(1, 10**9))

    @property
    def cause(self) -> Cause:
        if self.within(ROUNDING_UNITS) and self.figure.value * self.right >= 0:
            return Cause.ROUNDING
        if self._lost_sign_or_point():
            return Cause.SIGN_OR_POINT
        return Cause.DIGIT if self._one_digit_differs() else Cause.VALUE

    def finding(self, where: str, line: int | None = None) -> Finding:
        effect = f"{brief(self.units, 2)} units in the last place"
        if self.cause == Cause.SIGN_OR_POINT:
            effect = "the digits are right"
        elif self.units > 100 and self.right:
            ratio = self.figure.value / self.right
            near = fmpq(1, 2) < ratio < 2
            effect = f"relative error {brief(ratio - 1, 2)}" if near else f"{brief(ratio, 5)} times the right value"
        right = self.figure.in_same_style(self.right)
        return Finding(where, self.figure.text, right, effect, self.cause, line)

    def _lost_sign_or_point(self) -> bool:
        size, right = abs(self.figure.value), abs(self.right)
        if not (size and right):
            return False
        # Fewer than three digits would match after a shift by mere chance, unless there is no point at all.
        least = 3 if self.figure.places else 2
        shift = decade(size) - decade(right)
        shifts = (0, shift - 1, shift, shift + 1) if len(self.figure.figures) >= least else (0,)
        return any(abs(right * fmpq(10) ** by - size) <= self.figure.unit for by in shifts)

    def _one_digit_differs(self) -> bool:
        if self.figure.value * self.right <= 0:
            return False
        scaled, printed = abs(self.right) / self.figure.unit, self.figure.figures
        for candidate in {nearest(scaled), scaled.floor(), scaled.ceil()}:
            right = str(candidate)
            width = max(len(right), len(printed))
            differing = sum(a != b for a, b in zip(right.zfill(width), printed.zfill(width), strict=True))
            if differing == 1 and width >= 3:
                return True
        return False


def compare(figure: Figure, compute: Callable[[], Value]) -> Reading:
    """Evaluate `compute` as finely as `figure` needs."""
    digits = len(figure.figures) + 10
    floor = figure.unit / 10**10
    value = converge(lambda: real(compute()), digits, floor)
    if isinstance(value, arb) and value.rad() > floor:  # The right value is far larger than the figure.
        value = converge(lambda: real(compute()), digits + min(decade(midpoint(value)) + figure.places, 40), floor)
    elif isinstance(value, arb) and not value.contains(0) and accuracy(value) < bits_for(digits - 8):
        value = converge(lambda: real(compute()), digits - 8)  # It is far smaller.
    return Reading(figure, centre(value))
